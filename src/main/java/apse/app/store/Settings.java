package apse.app.store;

import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Patch;
import apse.app.state.Setup;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What comes back at the next start.
 *
 * @param library the files, folders and zips that the musician added
 */
public record Settings(
        Sound sound,
        @Nullable Patch slotB,
        Setup setup,
        @Nullable AudioLocation loop,
        List<Path> library,
        List<AudioLocation> favourites,
        List<Binding> midi) {

    public static Settings first(Folders folders) {
        return new Settings(folders.firstSound(), null, Setup.DEFAULT, null, List.of(), List.of(), List.of());
    }

    public Settings with(Sound nextSound, Setup nextSetup) {
        return new Settings(nextSound, slotB, nextSetup, loop, library, favourites, midi);
    }
}
