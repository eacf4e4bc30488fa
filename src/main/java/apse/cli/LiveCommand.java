package apse.cli;

import apse.app.Session;
import apse.app.play.Feed;
import apse.app.play.Transport;
import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.RigSettings;
import apse.app.state.Setup;
import apse.app.state.Side;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.device.AudioConnection;
import apse.device.Backend;
import apse.device.DeviceStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "live", description = "Play the input through the effect, without a window, until Ctrl-C.")
final class LiveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private SoundOptions sound;

    @Mixin
    private DeviceOptions devices;

    @Mixin
    private RigOptions rigOptions;

    @Mixin
    private SetListOptions songs;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Notices notices = new Notices(notice -> Terminal.show(command, notice.text()));
        Failures.showIn(notices);
        Duration duration = devices.duration().orElse(Duration.ofMillis(Long.MAX_VALUE));
        Folders folders = Folders.ofThisUser();
        // A command line says the same each time, so only what the window alone can teach comes from the settings.
        Settings saved = new SettingsFile(folders).read(notices::warning);
        RigSettings rig = rigOptions.applyTo(saved.rig(), sound);
        Settings settings = saved.withRig(rig)
                .with(
                        sound.liveSound(folders.firstSound(), saved, rig, folders, notices::warning),
                        devices.applyTo(new Setup(
                                Setup.DEFAULT.devices(),
                                false,
                                saved.setup().measured(),
                                saved.setup().midiPorts())));

        Session session = new Session(settings, folders, AudioConnection::new, notices);
        LiveReport report = new LiveReport(command, session);
        KeyMode keys = new KeyMode();
        ShutdownHook hook = new ShutdownHook(() -> {
            keys.close();
            session.close();
            report.showDropouts();
        });
        AtomicBoolean ended = new AtomicBoolean();
        try (session;
                keys) {
            MemoryKeeper.start(() -> !ended.get() && !session.transport().isRunning());
            session.rack().controls().setLimited(!sound.isRaw());
            if (songs.open(command, session, folders, sound, saved)) {
                keys.enter();
                SetListOptions.announceSongs(command, session.setLists());
                StepKeys.follow(System.in, session.setLists());
            } else {
                session.rack().loadNow();
                sound.presetFile(folders).ifPresent(session.presets()::resume);
                session.presets().refresh();
            }
            play(session, report, duration);
        } finally {
            ended.set(true);
            hook.remove();
        }
        return 0;
    }

    private void play(Session session, LiveReport report, Duration duration) throws IOException, InterruptedException {
        Transport transport = session.transport();
        BlockingQueue<DeviceStatus> changes = new LinkedBlockingQueue<>();
        transport.status().watch(() -> changes.add(transport.status().get()));
        Slot slot = session.rack().slot(Side.A);
        slot.playing()
                .watch(() -> slot.playing().get().flatMap(Playing::warning).ifPresent(session.notices()::warning));
        report.followInactiveControls(slot);
        Backend.crashNews().forEach(session.notices()::warning);
        session.start();
        session.sources().play(Feed.INPUT);

        DeviceStatus status = changes.take();
        for (; status.state() != DeviceStatus.State.RUNNING; status = changes.take()) {
            if (status.state() == DeviceStatus.State.FAILED) {
                throw new IOException(status.message() + "; see 'apse devices'");
            }
        }
        sound.assignments().ofPerformance().forEach(session.panel()::set);
        session.midiPorts().warnOfAbsent(session.notices());
        session.midiPorts().stopIfNoneIsChosen();
        long start = System.nanoTime();
        while (status != null) {
            report.show(status);
            status = changes.poll(duration.toMillis() - (System.nanoTime() - start) / 1_000_000, TimeUnit.MILLISECONDS);
        }
        report.showDropouts();
    }
}
