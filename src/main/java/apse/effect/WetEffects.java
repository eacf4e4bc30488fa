package apse.effect;

/**
 * What is done to the wet sound after the engine.
 *
 * @param motion the depth of the drift in pitch, from 0 to 1
 * @param motionHz how often it drifts up and down
 * @param duck how far the wet sound makes room for the dry, from 0 to 1
 */
public record WetEffects(double motion, double motionHz, double duck) {
    /** The samples pass untouched. */
    public static final WetEffects NONE = new WetEffects(0, 0.5, 0);

    public WetEffects {
        if (!(motion >= 0 && motion <= 1 && duck >= 0 && duck <= 1 && motionHz > 0 && motionHz <= 20)) {
            throw new IllegalArgumentException(
                    "No such motion or duck: " + motion + " at " + motionHz + " Hz, " + duck);
        }
    }
}
