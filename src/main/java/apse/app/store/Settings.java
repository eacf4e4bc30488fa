package apse.app.store;

import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Patch;
import apse.app.state.RigSettings;
import apse.app.state.Setup;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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
        List<Binding> midi,
        RigSettings rig) {

    public Settings(
            Sound sound,
            @Nullable Patch slotB,
            Setup setup,
            @Nullable AudioLocation loop,
            List<Path> library,
            List<AudioLocation> favourites,
            List<Binding> midi) {
        this(sound, slotB, setup, loop, library, favourites, midi, RigSettings.DEFAULT);
    }

    public static Settings first(Folders folders) {
        return new Settings(folders.firstSound(), null, Setup.DEFAULT, null, List.of(), List.of(), List.of());
    }

    /** These settings, which another window may have written, with the changes from {@code before} to {@code after}. */
    Settings withChanges(Settings before, Settings after) {
        return new Settings(
                after.sound.equals(before.sound) ? sound : after.sound,
                Objects.equals(after.slotB, before.slotB) ? slotB : after.slotB,
                after.setup.equals(before.setup) ? setup : after.setup,
                Objects.equals(after.loop, before.loop) ? loop : after.loop,
                changed(library, before.library, after.library),
                changed(favourites, before.favourites, after.favourites),
                after.midi.equals(before.midi) ? midi : after.midi,
                after.rig.equals(before.rig) ? rig : after.rig);
    }

    private static <T> List<T> changed(List<T> list, List<T> before, List<T> after) {
        Set<T> was = Set.copyOf(before);
        Set<T> is = Set.copyOf(after);
        return Stream.concat(
                        list.stream().filter(item -> is.contains(item) || !was.contains(item)),
                        after.stream().filter(item -> !was.contains(item)))
                .distinct()
                .toList();
    }

    public Settings with(Sound nextSound, Setup nextSetup) {
        return new Settings(nextSound, slotB, nextSetup, loop, library, favourites, midi, rig);
    }

    public Settings withRig(RigSettings next) {
        return new Settings(sound, slotB, setup, loop, library, favourites, midi, next);
    }

    public Settings withMidi(List<Binding> next) {
        return new Settings(sound, slotB, setup, loop, library, favourites, next, rig);
    }
}
