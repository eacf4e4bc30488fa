package apse.app;

import apse.app.state.Patch;
import apse.app.store.Preset;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** That a file, zip or folder has moved, and what follows for the files that were near it. Its methods block. */
record Relocation(Path from, Path to) {
    /**
     * Where a missing path is now. It is looked for in the same position beside the new place, from the nearest folder
     * outwards, for as long as the folders have kept their names.
     */
    Optional<Path> of(Path missing) {
        if (Files.exists(missing) && !missing.startsWith(from)) {
            return Optional.empty();
        }
        Path before = from;
        Path after = to;
        for (int level = 0; before != null && after != null; level++) {
            Path candidate = missing.startsWith(before) ? after.resolve(before.relativize(missing)) : null;
            if (candidate != null && Files.exists(candidate)) {
                return Optional.of(candidate);
            }
            // What was pointed to may have been renamed as well.
            if (level > 0 && !Objects.equals(before.getFileName(), after.getFileName())) {
                break;
            }
            before = before.getParent();
            after = after.getParent();
        }
        return Optional.empty();
    }

    /** The same, but only if there is sound in the new place: a slip in the file dialog must spoil no preset. */
    Optional<AudioLocation> of(AudioLocation missing) {
        return of(missing.file())
                .map(file -> new AudioLocation(file, missing.entry()))
                .filter(Relocation::isAudio);
    }

    Patch applyTo(Patch patch) {
        return patch.moved(impulse -> of(impulse).orElse(impulse));
    }

    Preset applyTo(Preset preset) {
        return preset.withPatch(applyTo(preset.sound().patch()));
    }

    private static boolean isAudio(AudioLocation location) {
        try {
            AudioFiles.info(location);
            return true;
        } catch (AudioFileException unusable) {
            return false;
        }
    }
}
