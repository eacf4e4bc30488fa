package apse.testing;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.play.TransportThread;
import apse.app.slot.RackThread;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.device.Connection;
import apse.device.Device;
import apse.device.DeviceList;
import apse.impulse.Recipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** A whole workspace in a temporary folder, on a simulated card. Its "bundled" responses are short noise. */
public final class Rig implements AutoCloseable {
    public static final float[] CATHEDRAL = Signals.decayingNoise(6000, 60, 101);
    public static final float[] PLATE = Signals.decayingNoise(3000, 60, 102);

    public final List<Notice> notices = new CopyOnWriteArrayList<>();
    public final Folders folders;
    public final Session session;
    public final Workspace workspace;
    public volatile DeviceList devices =
            new DeviceList(List.of(new Device("Interface", 4)), List.of(new Device("Speakers", 2)));
    public final SimulatedCard card = new SimulatedCard(() -> devices);

    /** The session's clock for tails, which stands still but for {@link #letPass}. */
    private final AtomicLong nanos = new AtomicLong();

    /** Starts from what an earlier rig in the same folder has saved. */
    public Rig(Path home) {
        this(home, null);
    }

    /** With {@code connections}, the sound goes through them, and the card stays unused. */
    public Rig(Path home, Connection.Factory connections) {
        folders = new Folders(home.resolve("impulses"), home.resolve("config"), home.resolve("data"));
        if (Files.notExists(folders.bundled())) {
            Wavs.write(folders.bundled().resolve("Cathedral.wav"), SimulatedCard.RATE, CATHEDRAL);
            Wavs.write(folders.bundled().resolve("Plate.wav"), SimulatedCard.RATE, PLATE);
        }
        Notices board = new Notices(notices::add);
        Settings settings = new SettingsFile(folders).read(board::warning);
        session = new Session(settings, folders, connections == null ? card::connect : connections, board, nanos::get);
        workspace = new Workspace(session, settings, folders, backend -> devices);
        // No stray click may reach the real server.
        workspace.downloads().getFrom("nowhere");
    }

    public Rig started() {
        workspace.start();
        settle();
        return this;
    }

    public Slot slot() {
        return session.panel().slot();
    }

    /** Waits until the selected slot plays what it wants. It only waits: a change that starts no work stays unheard. */
    public void settle() {
        Eventually.holds(
                "the slot plays its patch",
                () -> !slot().loading().get()
                        && slot().prepared()
                                .get()
                                .filter(ready ->
                                        ready.patch().equals(slot().patch().get()))
                                .isPresent());
        RackThread.awaitIdle(session.rack());
    }

    public void awaitImpulse(String name) {
        Eventually.holds(
                name + " is loaded",
                () -> slot().prepared()
                        .get()
                        .filter(ready -> ready.patch().impulse().name().equals(name))
                        .isPresent());
        settle();
    }

    public void goLive() {
        session.sources().play(Feed.INPUT);
        Eventually.holds(
                "the input is open",
                () -> session.transport().isRunning()
                        && card.request().channels().isOpen());
    }

    /** The plain convolution, wet alone. */
    public void makeRaw() {
        slot().edit(patch -> patch.withRecipe(Recipe.RAW));
        session.panel().set(Control.MIX, 100);
        settle();
    }

    /** Moves the clock by which tails run down and the card is freed. It plays no sound. */
    public void letPass(Duration time) {
        TransportThread.lookNow(session.transport());
        nanos.addAndGet(time.toNanos());
        TransportThread.lookNow(session.transport());
    }

    /** Lets fades and tails end. */
    public void rest() {
        card.play(new float[SimulatedCard.RATE]);
    }

    public Notice awaitNotice(String part) {
        return Eventually.present(
                "a notice with: " + part,
                () -> notices.stream()
                        .filter(notice -> notice.text().contains(part))
                        .findFirst());
    }

    @Override
    public void close() {
        workspace.close();
        card.close();
    }
}
