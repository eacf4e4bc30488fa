package apse.app;

import apse.app.library.Shelves;
import apse.app.slot.Slot;
import apse.app.state.Folders;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Worker;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Mends everything that uses a file which has moved, or a neighbour that moved with it. It works in the background. */
final class Locator {
    private final Session session;
    private final Library library;
    private final Folders folders;
    private final Notices notices;
    private final Worker worker;

    Locator(Session session, Library library, Folders folders, Worker worker) {
        this.folders = folders;
        this.session = session;
        this.library = library;
        this.worker = worker;
        notices = session.notices();
    }

    /** The sound stays as it is. */
    void locate(Path missing, Path found) {
        worker.run(() -> {
            try {
                if (!Shelves.isCollection(found)) {
                    AudioFiles.info(AudioLocation.of(found));
                }
                mend(new Relocation(missing, found), move -> {});
            } catch (AudioFileException wrongFile) {
                askAgain(wrongFile, new Notice.LocateFile(missing));
            }
        });
    }

    /** Also plays what could not be played: a preset or song with its name, its levels and its place. */
    void locateAndPlay(Notice.LocateImpulse missing, Path found) {
        Slot.Claim claim = session.rack().slot(missing.side()).claim();
        Patch patch = missing.patch();
        worker.run(() -> {
            try {
                AudioFiles.info(new AudioLocation(found, patch.impulse().entry()));
                mend(new Relocation(patch.impulse().file(), found), move -> play(patch, move, claim));
                library.add(found);
            } catch (AudioFileException wrongFile) {
                askAgain(wrongFile, missing);
            }
        });
    }

    private void askAgain(AudioFileException cause, Notice.Offer offer) {
        notices.post(new Notice(Notice.Severity.PROBLEM, String.valueOf(cause.getMessage()), offer));
    }

    private void play(Patch patch, Relocation move, Slot.Claim claim) {
        Presets presets = session.presets();
        presets.asked()
                .filter(preset -> preset.sound().patch().equals(patch))
                .ifPresentOrElse(
                        preset -> presets.recall(move.applyTo(preset), claim),
                        () -> claim.load(old -> move.applyTo(patch), () -> {}));
    }

    private void mend(Relocation move, Consumer<Relocation> then) {
        library.follow(move);
        session.sources()
                .loopFile()
                .update(loop -> loop.map(file -> move.of(file).orElse(file)));
        session.presets().changeFiles(() -> {
            int mended = mendPresets(move);
            then.accept(move);
            for (Side side : Side.values()) {
                follow(session.rack().slot(side), move);
            }
            notices.success("Found " + move.to().getFileName()
                    + (mended == 0 ? "." : ", and mended " + (mended == 1 ? "one preset." : mended + " presets.")));
            session.setLists().checkAgain();
        });
    }

    /** The musician's own, those under Earlier, and any elsewhere that are in use. Returns how many it has mended. */
    private int mendPresets(Relocation move) {
        Presets presets = session.presets();
        Map<Path, Preset> users = new HashMap<>();
        Stream.of(
                        presets.asked().stream(),
                        presets.current().get().stream(),
                        session.setLists().presetsInUse().stream(),
                        new PresetFolder(folders).ownAndEarlier().stream())
                .flatMap(some -> some)
                .filter(preset -> Preset.isPresetFile(preset.file()))
                .forEach(preset -> users.put(preset.file(), preset));
        int mended = 0;
        for (Preset preset : users.values()) {
            try {
                mended += preset.storeImpulses(move.applyTo(preset.sound().patch()), folders) ? 1 : 0;
            } catch (IOException unwritable) {
                notices.warning(String.valueOf(unwritable.getMessage()));
            }
        }
        presets.current().update(shown -> shown.map(move::applyTo));
        return mended;
    }

    /** The disk is asked first, since the slot's lock must not wait for it. */
    private static void follow(Slot slot, Relocation move) {
        Map<AudioLocation, AudioLocation> found = new HashMap<>();
        slot.reachable().stream()
                .flatMap(patch -> patch.impulses().stream())
                .distinct()
                .forEach(impulse -> move.of(impulse).ifPresent(now -> found.put(impulse, now)));
        slot.relocate(patch -> patch.moved(impulse -> found.getOrDefault(impulse, impulse)));
    }
}
