package apse.app;

import apse.app.play.DeviceCatalog;
import apse.app.record.Capture;
import apse.app.record.FileRender;
import apse.app.record.Recorder;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.app.state.Worker;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.app.store.WholeFile;
import apse.app.store.WindowFile;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.device.DeviceList;
import apse.effect.Controls;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;

/** A {@link Session} with what only the window offers: the library, capture, and a memory of it all. */
public final class Workspace implements AutoCloseable {
    private final Session session;
    private final Folders folders;
    private final Library library;
    private final DeviceCatalog devices;
    private final Function<Backend, DeviceList> deviceLister;
    private final Capture capture;
    private final OwnFiles ownFiles;
    private final RoomDownloads downloads;
    private final FileRender render;
    private final WindowFile window;
    private final Worker opening;
    private final Opener opener;
    private final Locator locator;
    private final Exporter exporter;
    private final Autosave autosave;
    private final Bookmarker bookmarker;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Workspace(Session session, Settings settings, Folders folders, Function<Backend, DeviceList> deviceLister) {
        this.session = session;
        this.folders = folders;
        this.deviceLister = deviceLister;
        Notices notices = session.notices();
        Controls controls = session.rack().controls();
        opening = new Worker("open", notices);
        exporter = new Exporter(notices);
        library = new Library(folders, settings.library(), settings.favourites(), notices);
        session.setLists().imports().watch(() -> library.add(folders.imported()));
        opener = new Opener(session, library, folders, opening);
        locator = new Locator(session, library, folders, opening);
        autosave = new Autosave(new SettingsFile(folders), settings, session, library);
        bookmarker = new Bookmarker(session, folders);
        devices = new DeviceCatalog(session.transport().setup(), deviceLister, notices);
        session.panel().wireAction(Control.PANIC, this::panic);
        ownFiles = new OwnFiles(folders, session, library, session.recorder());
        downloads = new RoomDownloads(folders, library, notices, opener::downloadPlayer);
        render = new FileRender(notices);
        window = new WindowFile(folders, notices);
        capture = new Capture(
                folders.captures(), session.transport(), session.sources(), controls, opener::captureLoader, notices);
    }

    /** Starts the background work; the window calls this once it shows. */
    public void start() {
        session.start();
        session.presets().refresh();
        bookmarker.start();
        library.rescan();
        devices.refresh();
    }

    public Session session() {
        return session;
    }

    public Folders folders() {
        return folders;
    }

    public Library library() {
        return library;
    }

    public DeviceCatalog devices() {
        return devices;
    }

    public Capture capture() {
        return capture;
    }

    public Recorder recorder() {
        return session.recorder();
    }

    /** Puts the grab that plays into the library. */
    public void keepGrab() {
        session.grab().keep(library::add);
    }

    public OwnFiles ownFiles() {
        return ownFiles;
    }

    public RoomDownloads downloads() {
        return downloads;
    }

    public FileRender render() {
        return render;
    }

    /** How the window was left; it is stored as it changes. */
    public Watched<WindowState> window() {
        return window.state();
    }

    /** Leaves the stored sound as it is, whatever is played from now on. */
    public void doNotRememberSound() {
        autosave.skipSound();
    }

    /** Silences every tail, and a sweep too. */
    public void panic() {
        capture.cancel();
        session.panic();
    }

    /** Adds dropped files, zips and folders to the library, and plays the first that can be. A preset is recalled, and a set list opened. */
    public void open(List<Path> dropped) {
        open(dropped, session.panel().room());
    }

    /** The same, with a response going into this room. */
    public void open(List<Path> dropped, Room room) {
        opener.open(dropped, room);
    }

    /** Plays a patch, and if that works, adds {@code source}, the file, zip or folder it came from, to the library. */
    public void play(Patch patch, Path source) {
        session.panel()
                .slot()
                .load(patch, () -> library.add(source.toAbsolutePath().normalize()));
    }

    /** The same for a file that the musician has just chosen, which gets Clean tail if it has hiss. */
    public void pick(Patch patch, Path source) {
        session.panel()
                .slot()
                .claim()
                .pick(
                        old -> opener.cappedIfOwn(patch),
                        () -> library.add(source.toAbsolutePath().normalize()));
    }

    public void play(AudioLocation impulse) {
        play(impulse, session.panel().room());
    }

    /** Adds a second room if there is none. */
    public void play(AudioLocation impulse, Room room) {
        opener.play(impulse, room);
    }

    public void loop(AudioLocation file) {
        session.sources().loop(file, session.transport().rate());
    }

    public void loopInstead(Notice.LoopInstead offer) {
        Slot slot = session.rack().slot(offer.side());
        if (offer.before() != null && slot.patch().get().impulse().equals(offer.song())) {
            slot.load(offer.before());
            if (offer.song().entry() == null) {
                library.remove(offer.song().file());
            }
        }
        loop(offer.song());
    }

    /** Mends all that uses the missing file or its neighbours, and plays what was wanted. */
    public void locate(Notice.LocateImpulse missing, Path found) {
        locator.locateAndPlay(missing, found.toAbsolutePath().normalize());
    }

    /** The same for a file, zip or folder, without changing the sound. */
    public void locate(Path missing, Path found) {
        locator.locate(missing, found.toAbsolutePath().normalize());
    }

    /** Writes the selected slot's response as it is shaped. */
    public void export(Path file) {
        session.panel().prepared().ifPresent(prepared -> exporter.write(file, prepared));
    }

    /** Writes a file that the musician has asked for, in the background, and says how it went. */
    public void export(Path file, WholeFile.Content content) {
        exporter.write(file, content);
    }

    /** Makes the report of {@code apse doctor}, with the sound's present state, and hands it over in the background. */
    public void report(Consumer<String> taker) {
        exporter.report(session.transport(), folders, deviceLister, taker);
    }

    /** Saves the settings, ends a recording and frees the devices. Later calls wait for the first. */
    @Override
    public void close() {
        synchronized (closed) {
            if (closed.getAndSet(true)) {
                return;
            }
            capture.close();
            downloads.close();
            ownFiles.close();
            session.close();
            autosave.close();
            window.close();
            render.close();
            bookmarker.close();
            opening.close();
            exporter.finish();
            devices.close();
            library.close();
        }
    }
}
