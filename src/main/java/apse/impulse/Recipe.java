package apse.impulse;

import org.jspecify.annotations.Nullable;

/**
 * The processing settings by which a {@link Recording} becomes an {@link ImpulseResponse}: all but the rate.
 *
 * @param layout null for the recording's own decision
 * @param turnDegrees how far the listener turns to the right, in a layout that {@link Layout#turns() turns}
 */
public record Recipe(@Nullable Layout layout, double turnDegrees, LeadIn leadIn, Level level, Shape shape) {
    /** What a dropped file gets. */
    public static final Recipe DEFAULT = new Recipe(null, 0, LeadIn.TRIM, Level.MATCHED, Shape.NEUTRAL);

    /** At the recording's rate, the taps are its samples, bit for bit. */
    public static final Recipe RAW = new Recipe(null, 0, LeadIn.KEEP, Level.AS_RECORDED, Shape.NEUTRAL);

    /** What happens to the near-silence before the first sound. */
    public enum LeadIn {
        TRIM,
        KEEP
    }

    /** Whether wet is made as loud as dry. */
    public enum Level {
        MATCHED,
        AS_RECORDED,
        /** Matched, but lowered until no held note swells in it. Grabs and captures start so. */
        CAPPED
    }

    public Recipe {
        if (!Double.isFinite(turnDegrees)) {
            throw new IllegalArgumentException("The turn is not a number");
        }
    }

    /** Whether Apse is to correct nothing by itself, as with {@code --raw}. */
    boolean isUnprocessed() {
        return leadIn == LeadIn.KEEP && level == Level.AS_RECORDED;
    }

    /**
     * The same without the cut, the envelope and the pre-delay: the backdrop for the start and end handles. The kept
     * part spans {@code start} to {@code end} of the result, or {@code 1 - end} to {@code 1 - start} when reversed.
     */
    public Recipe uncut() {
        return new Recipe(layout, turnDegrees, leadIn, level, shape.uncut());
    }

    /** Equal for two recipes that differ in nothing but their {@link WetTone}. */
    public Recipe withoutTone() {
        return new Recipe(layout, turnDegrees, leadIn, level, shape.withoutTone());
    }
}
