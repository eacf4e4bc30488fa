package apse.cli;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.library.Shelves;
import apse.app.play.Feed;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.RigSettings;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.device.AudioConnection;
import apse.device.Backend;
import apse.ui.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "apse",
        description = "A live convolution effect with no added latency. Without a command, opens the window.")
final class WindowCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "IR", description = "Files, zips or folders to open, as if dropped on the window.")
    private List<Path> dropped = new ArrayList<>();

    @Option(names = "--live", description = "Start with the input on.")
    private boolean live;

    @Mixin
    private SoundOptions sound = new SoundOptions();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Mixin
    private RigOptions rigOptions = new RigOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Path path : dropped) {
            if (Files.notExists(path)) {
                throw new ParameterException(command.commandLine(), path + ": there is no such file or command");
            }
        }
        Optional<Duration> duration = devices.duration();
        boolean picked = sound.impulse == null && dropped.size() == 1 && isOneImpulse(dropped.get(0));
        if (picked) {
            // This way it takes the other options, such as --layout.
            sound.impulse = dropped.remove(0);
        }
        Window.prepare();
        Notices notices = new Notices(notice -> {});
        Folders folders = Folders.ofThisUser();
        Settings saved = new SettingsFile(folders).read(notices::warning);
        RigSettings rig = rigOptions.applyTo(saved.rig(), sound);
        Sound wanted = sound.liveSound(saved.sound(), saved, rig, folders, notices::warning);
        // The saved patch stays the first, as what to go back to if the wanted one cannot be loaded.
        Settings settings =
                saved.withRig(rig).with(new Sound(saved.sound().patch(), wanted.mix()), devices.applyTo(saved.setup()));
        Session session = new Session(settings, folders, AudioConnection::new, notices);
        Workspace workspace = new Workspace(session, settings, folders, Backend::devices);
        ShutdownHook hook = new ShutdownHook(workspace::close);
        try (workspace) {
            Window window = new Window();
            window.show(workspace);
            Failures.showIn(notices);
            begin(
                    workspace,
                    wanted.patch(),
                    picked
                            && !sound.isRaw()
                            && sound.assignments().among(Control.OF_PATCH).isEmpty());
            window.awaitClosing(duration);
        } finally {
            hook.remove();
        }
        return 0;
    }

    private static boolean isOneImpulse(Path path) {
        return !Shelves.isCollection(path) && !Preset.isPresetFile(path);
    }

    /** A response that is {@code picked}, as by Open with, is treated as one dropped on the window. */
    private void begin(Workspace workspace, Patch patch, boolean picked) throws IOException {
        Session session = workspace.session();
        if (sound.isRaw()) {
            session.rack().controls().setLimited(false);
            // The next start should not come as a shock of unmatched level.
            workspace.doNotRememberSound();
        }
        if (sound.impulse != null && picked) {
            workspace.pick(patch, sound.impulse);
        } else if (sound.impulse != null) {
            workspace.play(patch, sound.impulse);
        } else if (!patch.equals(session.panel().sound().patch())) {
            session.panel().slot().load(patch);
        }
        sound.presetFile(workspace.folders()).ifPresent(session.presets()::resume);
        workspace.start();
        MemoryKeeper.start(() -> false);
        workspace.open(dropped);
        if (live) {
            session.sources().play(Feed.INPUT);
        }
        sound.assignments().ofPerformance().forEach(session.panel()::set);
    }
}
