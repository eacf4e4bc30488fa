package apse.impulse.tail;

/**
 * How a player wants a room to die away.
 *
 * @param seconds the T30, or {@link #OWN}
 * @param bass the factor on the decay time below about 250 Hz
 * @param treble the same above about 4 kHz
 * @param clean whether a noise floor gives way to the room's decay, as it does anyway once the decay is changed
 * @param band the frequencies whose T30 is {@code seconds}
 */
public record Tail(double seconds, double bass, double treble, boolean clean, Band band) {
    /** What a decay time is measured in. */
    public enum Band {
        /** The octaves at 500 Hz and 1 kHz, as the Decay knob and the time that is shown. */
        MID,
        /** All frequencies, as in the presets that release 1.1.0 saved. */
        ALL,
        /** Near {@link #ALL} in a room where the two agree, so that it sounds as in 1.1.0, and elsewhere {@link #MID}. */
        UNSTATED
    }

    /** Stands for the room's own decay time. */
    public static final double OWN = 0;

    public static final Tail AS_RECORDED = new Tail(OWN, 1, 1, false);

    private static final double FULL_BASS_HZ = 200;
    private static final double NO_BASS_HZ = 320;
    private static final double NO_TREBLE_HZ = 2200;
    private static final double FULL_TREBLE_HZ = 4200;

    public Tail {
        if (!(seconds >= 0 && bass > 0 && treble > 0 && Double.isFinite(seconds + bass + treble))) {
            throw new IllegalArgumentException("No such decay: " + seconds + " s, bass " + bass + ", treble " + treble);
        }
        band = seconds == OWN ? Band.MID : band;
    }

    public Tail(double seconds, double bass, double treble, boolean clean) {
        this(seconds, bass, treble, clean, Band.UNSTATED);
    }

    public Tail in(Band next) {
        return new Tail(seconds, bass, treble, clean, next);
    }

    public boolean changesDecay() {
        return seconds != OWN || bass != 1 || treble != 1;
    }

    /** The decay time at a frequency, in a room whose own is {@code ownSeconds} at all of them. */
    public double secondsAt(double hertz, double ownSeconds) {
        return (seconds == OWN ? ownSeconds : seconds) * factorAt(hertz);
    }

    double factorAt(double hertz) {
        return Math.pow(bass, along(hertz, NO_BASS_HZ, FULL_BASS_HZ))
                * Math.pow(treble, along(hertz, NO_TREBLE_HZ, FULL_TREBLE_HZ));
    }

    private static double along(double hertz, double none, double full) {
        return Math.max(0, Math.min(1, Math.log(hertz / none) / Math.log(full / none)));
    }
}
