package apse.impulse;

import java.util.Arrays;
import java.util.Optional;

/** What the channels of a recording mean. */
public enum Layout {
    MONO("mono", "Mono"),
    STEREO("stereo", "Stereo"),
    MID_SIDE("mid-side", "Mid-side"),
    /** Left to left, left to right, right to left, right to right; or those paths of a HeSuVi file. */
    TRUE_STEREO("true-stereo", "True stereo"),
    /** B-format as W, X, Y, Z, with W 3 dB down. */
    FUMA("fuma", "B-format (FuMa)"),
    /** B-format as W, Y, Z, X, with SN3D gains. */
    AMBIX("ambix", "B-format (ambiX)"),
    /** One channel for each loudspeaker, in the order of a WAV file. */
    SURROUND("surround", "Surround"),
    /** B-format as W, Y, Z, X, with N3D gains: the last three are 4.8 dB stronger than in ambiX. */
    N3D("n3d", "B-format (N3D)");

    private final String id;
    private final String title;

    Layout(String id, String title) {
        this.id = id;
        this.title = title;
    }

    /** The name on the command line and in presets. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public static Optional<Layout> byId(String id) {
        return Arrays.stream(values())
                .filter(layout -> layout.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** Whether the listener can be turned. */
    public boolean turns() {
        return this == FUMA || this == AMBIX || this == N3D;
    }

    boolean fits(int channels) {
        return switch (this) {
            case MONO, STEREO -> true;
            case MID_SIDE -> channels == 2;
            case TRUE_STEREO -> channels == 4 || channels == 7 || channels == 14;
            case FUMA -> channels >= 3;
            case AMBIX, N3D -> channels >= 4;
            case SURROUND -> channels >= 3 && channels <= 8;
        };
    }
}
