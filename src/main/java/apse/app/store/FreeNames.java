package apse.app.store;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Hands out names and MIDI programs that no preset has yet. */
final class FreeNames {
    private final Set<String> names = new HashSet<>();
    private final Set<Integer> programs = new HashSet<>(List.of(Preset.NO_PROGRAM));

    FreeNames(List<Preset> existing) {
        for (Preset preset : existing) {
            names.add(preset.name());
            programs.add(preset.program());
        }
    }

    /** A name that is taken gets a number. */
    static String freeName(String name, Collection<String> taken) {
        String free = name;
        for (int number = 2; taken.contains(free); number++) {
            free = name + " " + number;
        }
        return free;
    }

    String takeName(String wanted) {
        String free = freeName(wanted, names);
        names.add(free);
        return free;
    }

    /** The wanted one, or else the first that is free, if any is. */
    int takeProgram(int wanted) {
        return IntStream.concat(IntStream.of(wanted), IntStream.rangeClosed(1, Preset.LAST_PROGRAM))
                .filter(programs::add)
                .findFirst()
                .orElse(Preset.NO_PROGRAM);
    }
}
