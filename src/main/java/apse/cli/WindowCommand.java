package apse.cli;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Connection;
import apse.app.play.Feed;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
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
        description = "A live convolution effect with no added latency. Without a command, opens the window.",
        subcommands = {
            LiveCommand.class,
            RenderCommand.class,
            InspectCommand.class,
            BenchCommand.class,
            DevicesCommand.class
        })
final class WindowCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "IR", description = "Files, zips or folders to open, as if dropped on the window.")
    private List<Path> dropped = new ArrayList<>();

    @Option(names = "--live", description = "Start with the input on.")
    private boolean live;

    @Mixin
    private SoundOptions sound;

    @Mixin
    private DeviceOptions devices;

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Path path : dropped) {
            if (Files.notExists(path)) {
                throw new ParameterException(command.commandLine(), path + ": there is no such file or command");
            }
        }
        Optional<Duration> duration = devices.duration();
        Window window = new Window();
        Workspace workspace = assemble();
        ShutdownHook hook = new ShutdownHook(workspace::close);
        try (workspace) {
            window.show(workspace, () -> begin(workspace));
            window.awaitClosing(duration);
        } finally {
            hook.remove();
        }
        return 0;
    }

    private Workspace assemble() throws IOException {
        if (sound.impulse == null && dropped.size() == 1 && isAudio(dropped.get(0))) {
            // As the first patch it takes the other options, such as --layout, and nothing else is loaded before it.
            sound.impulse = dropped.remove(0);
        }
        Notices notices = new Notices(notice -> {});
        Folders folders = Folders.ofThisUser();
        Settings saved = new SettingsFile(folders).read(notices::warning);
        Settings settings =
                saved.with(sound.applyTo(saved.sound(), folders, notices::warning), devices.applyTo(saved.setup()));
        Session session = new Session(settings, folders, Connection::toDevices, notices);
        Workspace workspace = new Workspace(session, settings, folders, Backend::devices);
        if (sound.isRaw()) {
            session.rack().controls().setLimited(false);
            // The next start has its limiter again, and should not come as a shock of unmatched level.
            workspace.rememberInstead(saved.sound());
        }
        return workspace;
    }

    private static boolean isAudio(Path path) {
        try {
            AudioFiles.info(AudioLocation.of(path));
            return true;
        } catch (AudioFileException somethingElse) {
            return false;
        }
    }

    private void begin(Workspace workspace) {
        workspace.start();
        workspace.open(dropped);
        if (sound.impulse != null && Files.exists(sound.impulse)) {
            workspace.remember(sound.impulse);
        }
        if (live) {
            workspace.session().sources().play(Feed.INPUT);
        }
    }
}
