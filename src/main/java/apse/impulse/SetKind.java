package apse.impulse;

import java.util.List;

/** The ways in which one response is spread over files, in the order in which they are looked for. */
enum SetKind {
    PATHS(1, "ll", "lr", "rl", "rr"),
    COMPONENTS(1, "w", "x", "y", "z"),
    PAIR(2, "l", "r"),
    /** Higher-order ambisonics, cut up for browsers, which decode eight channels at most. */
    HALVES(8, "01-08ch", "09-16ch"),
    /** Only if the sound shows them to be one B-format take. */
    NUMBERED(1, "1", "2", "3", "4"),
    ALONE(Integer.MAX_VALUE);

    private final int mostChannels;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> parts;

    SetKind(int mostChannels, String... parts) {
        this.mostChannels = mostChannels;
        this.parts = List.of(parts);
    }

    /** What the members' names differ in, in channel order. */
    List<String> parts() {
        return parts;
    }

    /** Parts that show a family of files to be a longer series, and no set. */
    List<String> rivals() {
        return this == NUMBERED ? List.of("0", "5") : List.of("v");
    }

    boolean allows(int channelsInEachFile) {
        return channelsInEachFile <= mostChannels;
    }
}
