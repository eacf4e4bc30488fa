package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import apse.impulse.step.Retiming;
import apse.impulse.step.Tone;
import apse.impulse.step.Width;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chain of steps from a recording to taps: layout, trim, rate, shape, level. Each step replaces one channel at a
 * time, so that a long response is never held many times over.
 */
final class Preparation {
    /** The extra decay over the kept part when {@link Shape#decay()} is 1. */
    private static final double FULL_DECAY_DB = 60;

    /** What the slow first steps depend on. */
    private record Placement(Layout layout, double turnDegrees, int leadIn, double ratio, int rate) {}

    private record Placed(Placement placement, List<float[]> channels) {}

    /** Keeps the last rate conversion while memory allows, so that dragging a handle does not repeat it. */
    static final class Memo {
        private volatile SoftReference<@Nullable Placed> last = new SoftReference<>(null);

        private float @Nullable [][] recall(Placement placement) {
            Placed placed = last.get();
            return placed != null && placed.placement().equals(placement)
                    ? placed.channels().toArray(float[][]::new)
                    : null;
        }
    }

    private Preparation() {}

    static ImpulseResponse run(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Layout layout = recording.fitting(recipe.layout());
        Shape shape = recipe.shape();
        double ratio = shape.size() * rate / recording.rate();
        int leadIn = recording.framesToTrim(layout, recipe.leadIn());
        float[][] channels = place(recording, new Placement(layout, recipe.turnDegrees(), leadIn, ratio, rate));
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(recording.location(), "it is silent in the layout " + layout.id());
        }
        shape(channels, shape, rate);
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(
                    recording.location(), "the shape leaves only silence; move start and end apart or reset it");
        }
        if (recipe.level() == Recipe.Level.MATCHED) {
            double gain = 1 / Loudness.gain(channels, rate);
            apply(channels, samples -> Edits.scaled(samples, gain));
        }
        return new ImpulseResponse(channels, rate, layout, leadIn / recording.rate());
    }

    /** Layout, trim and rate. The caller may replace the channels in the result, but not change their samples. */
    private static float[][] place(Recording recording, Placement placement) {
        float[][] known = recording.memo().recall(placement);
        if (known != null) {
            return known;
        }
        float[][] channels = Routing.route(recording, placement.layout(), placement.turnDegrees());
        if (placement.ratio() == 1) {
            int frames = Samples.frames(channels);
            apply(channels, samples -> Edits.slice(samples, placement.leadIn(), frames));
        } else {
            apply(channels, new Retiming(channels, placement.leadIn(), placement.ratio(), placement.rate())::apply);
            recording.memo().last = new SoftReference<>(new Placed(placement, List.of(channels)));
        }
        return channels;
    }

    private static void shape(float[][] channels, Shape shape, int rate) {
        apply(channels, samples -> Edits.cut(samples, shape.start(), shape.end(), rate));
        apply(channels, samples -> Edits.decayed(samples, shape.decay() * FULL_DECAY_DB));
        if (shape.reversed()) {
            apply(channels, Edits::reversed);
        }
        apply(channels, samples -> Edits.fadedIn(samples, (int) (shape.attack() * samples.length)));
        if (shape.lowCutHz() > Shape.LOW_CUT_OFF) {
            apply(channels, Tone.lowCut(shape.lowCutHz(), rate)::apply);
        }
        if (shape.highCutHz() < Shape.HIGH_CUT_OFF) {
            apply(channels, Tone.highCut(shape.highCutHz(), rate)::apply);
        }
        // The filters ring on for a different time in each channel.
        int frames = Samples.frames(channels);
        int preDelay = (int) Math.round(shape.preDelayMs() * rate / 1000);
        apply(channels, samples -> Edits.slice(samples, -preDelay, frames));
        for (int left = 0; left + 1 < channels.length; left += 2) {
            System.arraycopy(Width.apply(channels[left], channels[left + 1], shape.width()), 0, channels, left, 2);
        }
    }

    private static void apply(float[][] channels, UnaryOperator<float[]> step) {
        Arrays.setAll(channels, channel -> {
            Samples.stopIfInterrupted();
            return step.apply(channels[channel]);
        });
    }
}
