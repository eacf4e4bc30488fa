package apse.impulse;

import apse.impulse.analysis.LoudnessSpectrum;
import org.jspecify.annotations.Nullable;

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
    private final @Nullable LoudnessSpectrum loudness;
    private final double mostGain;

    /** Without {@code loudness}, the level stays as recorded. */
    ShapedResponse(
            Recording recording,
            Recipe recipe,
            int rate,
            Extent extent,
            @Nullable LoudnessSpectrum loudness,
            double mostGain) {
        this.recording = recording;
        this.recipe = recipe;
        this.rate = rate;
        this.extent = extent;
        this.loudness = loudness;
        this.mostGain = mostGain;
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

    /** What matches its level behind this tone; 1 if it is as recorded. Quick, and safe on the audio thread. */
    public double matchingGain(WetTone tone) {
        return matchingGain(tone, tone.width());
    }

    /** The same at another width than the tone's. */
    public double matchingGain(WetTone tone, double width) {
        return loudness == null ? 1 : Math.min(mostGain, 1 / loudness.gain(tone.lowCutHz(), tone.highCutHz(), width));
    }

    Extent extent() {
        return extent;
    }

    ImpulseResponse around(float[][] channels, int frames, double gain) {
        return new ImpulseResponse(extent, rate, new ImpulseResponse.Sound(channels, frames, gain));
    }
}
