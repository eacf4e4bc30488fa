package apse.app;

import apse.app.library.Shelf;
import apse.app.library.Shelves;
import apse.app.play.DeviceCatalog;
import apse.app.record.Capture;
import apse.app.record.Recorder;
import apse.app.record.WavFiles;
import apse.app.slot.Slot;
import apse.app.state.Folders;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Sound;
import apse.app.state.Worker;
import apse.app.store.Preset;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.app.store.WholeFile;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.device.DeviceList;
import apse.effect.Controls;
import apse.impulse.ImpulseResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@link Session} with what only the window offers: the library, capture, recording, and a memory of it all. */
public final class Workspace implements AutoCloseable {
    /** Changes are saved this long after the first of a burst. */
    private static final Duration SAVE_DELAY = Duration.ofSeconds(1);

    private final Session session;
    private final Folders folders;
    private final Notices notices;
    private final Library library;
    private final DeviceCatalog devices;
    private final Capture capture;
    private final Recorder recorder;
    private final Worker opener;
    private final Worker saver;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable Sound soundToRemember;
    private @Nullable Settings saved;
    private boolean saveFailed;

    public Workspace(Session session, Settings settings, Folders folders, Function<Backend, DeviceList> deviceLister) {
        this.session = session;
        this.folders = folders;
        notices = session.notices();
        Controls controls = session.rack().controls();
        opener = new Worker("open", notices);
        saver = new Worker("settings", notices);
        library = new Library(folders, settings.library(), settings.favourites(), notices);
        devices = new DeviceCatalog(session.transport().setup(), deviceLister, notices);
        recorder = new Recorder(folders.recordings(), session.transport(), controls, notices);
        capture = new Capture(
                folders.captures(), session.transport(), session.sources(), controls, this::playCapture, notices);
    }

    /** Starts the background work; the window calls this once it shows. */
    public void start() {
        session.start();
        session.presets().refresh();
        library.rescan();
        devices.refresh();
        Runnable changed = () -> saver.runNewest(this::save, SAVE_DELAY);
        session.panel().watch(changed);
        List.of(
                        session.transport().setup(),
                        session.sources().loopFile(),
                        session.midi().bindings(),
                        library.roots(),
                        library.favourites())
                .forEach(value -> value.watch(changed));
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
        return recorder;
    }

    /** Keeps this sound for the next start, in place of whatever plays now. */
    public void rememberInstead(Sound sound) {
        soundToRemember = sound;
    }

    /** Adds dropped files, zips and folders to the library, and plays the first. A preset is recalled. */
    public void open(List<Path> dropped) {
        Slot slot = session.panel().slot();
        opener.run(() -> {
            boolean playing = false;
            for (Path path : dropped) {
                try {
                    open(path.toAbsolutePath().normalize(), playing ? null : slot);
                    playing = true;
                } catch (AudioFileException unusable) {
                    notices.problem(unusable);
                }
            }
        });
    }

    /** Adds a file, zip or folder to the library without playing it. */
    public void remember(Path path) {
        library.add(path.toAbsolutePath().normalize());
    }

    private void open(Path path, @Nullable Slot slot) throws AudioFileException {
        if (Shelves.isCollection(path)) {
            Shelf shelf = library.scan(path);
            AudioLocation best = Library.bestOf(shelf);
            library.add(shelf);
            if (slot != null) {
                slot.load(slot.patch().get().withImpulse(best));
            }
        } else if (Preset.isPresetFile(path)) {
            session.presets().open(path);
        } else if (slot != null) {
            slot.load(slot.patch().get().withImpulse(AudioLocation.of(path)), () -> library.add(path));
        } else {
            AudioFiles.info(AudioLocation.of(path));
            library.add(path);
        }
    }

    public void play(AudioLocation impulse) {
        Slot slot = session.panel().slot();
        slot.load(slot.patch().get().withImpulse(impulse));
    }

    /** A capture is heard as it was taken, without the shaping of the response before it. */
    private void playCapture(Path file) {
        Slot slot = session.panel().slot();
        slot.load(
                Patch.of(AudioLocation.of(file))
                        .withEngine(slot.patch().get().engine().engine()),
                () -> library.add(file));
    }

    public void loop(AudioLocation file) {
        session.sources().loop(file, session.transport().rate());
    }

    public void loopInstead(Notice.LoopInstead offer) {
        Slot slot = session.rack().slot(offer.side());
        if (offer.before() != null && slot.patch().get().impulse().equals(offer.song())) {
            slot.load(offer.before());
            library.remove(offer.song().file());
        }
        loop(offer.song());
    }

    /** Plays the patch whose file was missing from the place that the musician has pointed to. */
    public void locate(Notice.LocateImpulse missing, Path found) {
        AudioLocation old = missing.patch().impulse();
        session.rack().slot(missing.side()).load(missing.patch().movedTo(new AudioLocation(found, old.entry())), () -> {
            library.relocate(old.file(), found);
            library.add(found);
        });
    }

    /** Writes the selected slot's response as it is shaped. */
    public void export(Path file) {
        session.panel()
                .slot()
                .prepared()
                .get()
                .ifPresent(prepared -> write(file, () -> {
                    WavFiles.protectImpulse(prepared.patch().impulse(), file);
                    ImpulseResponse impulse = prepared.impulse();
                    WholeFile.write(
                            file,
                            WavFiles.of(
                                    impulse.channels(),
                                    impulse.rate(),
                                    impulse.channels().length == 4
                                            ? "True stereo, shaped with Apse"
                                            : "Shaped with Apse"));
                }));
    }

    /** Writes a file that the musician has asked for, in the background, and says how it went. */
    public void export(Path file, WholeFile.Content content) {
        write(file, () -> WholeFile.write(file, content));
    }

    private void write(Path file, DiskWork work) {
        opener.run(() -> {
            try {
                work.run();
                notices.news("Saved " + file);
            } catch (IOException failure) {
                notices.problem(failure);
            }
        });
    }

    private synchronized void save() {
        Sound playing = new Sound(
                session.rack().slot(Side.A).patch().get(), session.panel().mix().get());
        Settings now = new Settings(
                Objects.requireNonNullElse(soundToRemember, playing),
                session.comparison().slotB().orElse(null),
                session.transport().setup().get(),
                session.sources().loopFile().get().orElse(null),
                library.added(),
                library.favourites().get(),
                session.midi().bindings().get());
        if (now.equals(saved)) {
            return;
        }
        try {
            new SettingsFile(folders).write(now);
            saved = now;
            saveFailed = false;
        } catch (IOException failure) {
            if (!saveFailed) {
                notices.problem(failure);
            }
            saveFailed = true;
        }
    }

    /** Saves the settings, ends a recording and frees the devices. Later calls wait for the first. */
    @Override
    public void close() {
        synchronized (closed) {
            if (closed.getAndSet(true)) {
                return;
            }
            recorder.close();
            capture.close();
            session.close();
            save();
            saver.close();
            opener.close();
            devices.close();
            library.close();
        }
    }
}
