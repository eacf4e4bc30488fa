package apse.effect;

/**
 * What is done to the wet sound after the engine.
 *
 * @param motion the depth of the drift in pitch, from 0 to 1
 * @param motionHz how often it drifts up and down
 * @param duck how far the wet sound makes room for the dry, from 0 to 1
 * @param shimmer how much of it is shifted in pitch and fed back into the room, from 0 to 1
 * @param shimmerSemitones that shift, from an octave down to two up
 */
public record WetEffects(double motion, double motionHz, double duck, double shimmer, double shimmerSemitones) {
    /** The samples pass untouched. */
    public static final WetEffects NONE = new WetEffects(0, 0.5, 0);

    public WetEffects {
        if (!(motion >= 0 && motion <= 1 && duck >= 0 && duck <= 1 && motionHz > 0 && motionHz <= 20)) {
            throw new IllegalArgumentException(
                    "No such motion or duck: " + motion + " at " + motionHz + " Hz, " + duck);
        }
        if (!(shimmer >= 0 && shimmer <= 1 && shimmerSemitones >= -12 && shimmerSemitones <= 24)) {
            throw new IllegalArgumentException(
                    "No such shimmer: " + shimmer + " at " + shimmerSemitones + " semitones");
        }
    }

    /** Without shimmer. */
    public WetEffects(double motion, double motionHz, double duck) {
        this(motion, motionHz, duck, 0, 12);
    }
}
