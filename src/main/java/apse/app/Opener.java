package apse.app;

import apse.app.library.Shelf;
import apse.app.library.Shelves;
import apse.app.slot.Slot;
import apse.app.state.Folders;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Worker;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gets whatever the musician drops, picks, downloads or captures into the selected slot, and into the library. */
final class Opener {
    private final Session session;
    private final Library library;
    private final Folders folders;
    private final Worker worker;

    Opener(Session session, Library library, Folders folders, Worker worker) {
        this.session = session;
        this.library = library;
        this.folders = folders;
        this.worker = worker;
    }

    void open(List<Path> dropped, Room room) {
        Slot slot = session.panel().slot();
        Slot.Claim forImpulse = slot.claim();
        // The later claim, so that a preset wins over a response that was dropped with it.
        Slot.Claim forPreset = slot.claim();
        worker.run(() -> {
            for (Path given : dropped) {
                Path path = given.toAbsolutePath().normalize();
                try {
                    if (SetList.isSetList(path)) {
                        session.setLists().add(path);
                    } else if (!Shelves.isCollection(path) && Preset.isPresetFile(path)) {
                        session.presets().open(path, forPreset);
                    } else {
                        pick(forImpulse, admit(path), room);
                    }
                } catch (AudioFileException unusable) {
                    session.notices().problem(unusable);
                }
            }
        });
    }

    private AudioLocation admit(Path path) throws AudioFileException {
        if (Shelves.isCollection(path)) {
            Shelf shelf = library.scan(path);
            AudioLocation best = Library.bestOf(shelf);
            library.add(shelf);
            return best;
        }
        if (AudioFiles.info(AudioLocation.of(path)).seconds() <= Recording.MAX_SECONDS) {
            library.add(path);
        }
        return AudioLocation.of(path);
    }

    void play(AudioLocation impulse, Room room) {
        pick(session.panel().slot().claim(), impulse, room);
    }

    /** A download gives way to whatever is chosen while it runs, and to a blind test. */
    Predicate<AudioLocation> downloadPlayer() {
        Slot.Claim claim = session.panel().slot().claim();
        Room room = session.panel().room();
        return impulse -> !session.comparison().isBlind() && pick(claim, impulse, room);
    }

    private boolean pick(Slot.Claim claim, AudioLocation impulse, Room room) {
        return claim.pick(
                old -> old.changed(room, seen -> cappedIfOwn(seen.withImpulse(impulse))),
                () -> session.panel().choose(room));
    }

    /** A grab or capture may hold the very notes that are being played, however much later it is picked. */
    Patch cappedIfOwn(Patch patch) {
        boolean own = Stream.of(folders.grabs(), folders.captures())
                .anyMatch(folder -> patch.impulse()
                        .file()
                        .startsWith(folder.toAbsolutePath().normalize()));
        return own && patch.recipe().level() == Recipe.Level.MATCHED ? patch.withLevel(Recipe.Level.CAPPED) : patch;
    }

    /** A capture is heard as it was taken, without the shaping of the response before it. */
    Predicate<Path> captureLoader() {
        Slot.Claim claim = session.panel().slot().claim();
        return file -> {
            library.add(file.toAbsolutePath().normalize());
            return claim.load(
                    old -> Patch.of(AudioLocation.of(file))
                            .withLevel(Recipe.Level.CAPPED)
                            .withEngine(old.engine().engine()),
                    () -> {});
        };
    }
}
