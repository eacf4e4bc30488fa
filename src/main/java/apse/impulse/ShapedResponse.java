package apse.impulse;

/**
 * What is known of a response that has been prepared up to its {@link WetTone}. It holds no samples: the {@link
 * Workbench} lends those. Immutable.
 */
public final class ShapedResponse {
    record Extent(Layout layout, int channels, int frames, double trimmedSeconds, double uncutSeconds) {}

    private final Recording recording;
    private final Recipe recipe;
    private final Recipe withoutTone;
    private final int rate;
    private final Extent extent;
    private final LevelMatch levelMatch;

    ShapedResponse(Recording recording, Recipe recipe, int rate, Extent extent, LevelMatch levelMatch) {
        this.recording = recording;
        this.recipe = recipe;
        this.rate = rate;
        this.extent = extent;
        this.levelMatch = levelMatch;
        withoutTone = recipe.withoutTone();
    }

    /** Whether preparing this recipe would give the same samples. */
    public boolean serves(Recording other, Recipe wanted, int atRate) {
        return recording.equals(other) && rate == atRate && withoutTone.equals(wanted.withoutTone());
    }

    public Recording recording() {
        return recording;
    }

    public Recipe recipe() {
        return recipe;
    }

    public int rate() {
        return rate;
    }

    /** One, two or four. */
    public int channels() {
        return extent.channels();
    }

    public int frames() {
        return extent.frames();
    }

    public LevelMatch levelMatch() {
        return levelMatch;
    }

    Extent extent() {
        return extent;
    }

    ImpulseResponse around(float[][] channels, int frames, double gain) {
        return new ImpulseResponse(extent, rate, new ImpulseResponse.Sound(channels, frames, gain));
    }
}
