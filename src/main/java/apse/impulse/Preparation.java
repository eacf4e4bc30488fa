package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import apse.impulse.step.Retiming;
import apse.impulse.step.Tone;
import apse.impulse.step.Width;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chain of steps from a recording to taps: layout, trim, rate, shape, level. Each step replaces one channel at a time,
 * so that a long response is never held many times over.
 */
final class Preparation {
    /** The extra decay over the kept part when {@link Shape#decay()} is 1. */
    private static final double FULL_DECAY_DB = 60;

    /** What the slow first steps depend on. */
    private record Placement(Layout layout, double turnDegrees, Recipe.LeadIn leadIn, double ratio, int rate) {}

    private record Placed(Placement placement, float[][] channels, double trimmedSeconds) {}

    /** Keeps the last rate conversion while memory allows, so that dragging a handle does not repeat it. */
    static final class Memo {
        private volatile SoftReference<@Nullable Placed> last = new SoftReference<>(null);
    }

    private Preparation() {}

    static ImpulseResponse run(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Layout layout = recipe.layout() == null ? recording.layout() : recipe.layout();
        if (!layout.fits(recording.channels())) {
            String channels = recording.channels() == 1 ? "1 channel" : recording.channels() + " channels";
            throw new AudioFileException(recording.location(), "the layout " + layout.id() + " does not fit its " + channels);
        }
        Shape shape = recipe.shape();
        double ratio = shape.size() * rate / recording.rate();
        Placed placed = place(recording, new Placement(layout, recipe.turnDegrees(), recipe.leadIn(), ratio, rate));
        double trimmedSeconds = placed.trimmedSeconds();
        float[][] channels = placed.channels().clone();
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(recording.location(), "it is silent in the layout " + layout.id());
        }
        shape(channels, shape, rate);
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(recording.location(), "the shape leaves only silence; move start and end apart or reset it");
        }
        if (recipe.level() == Recipe.Level.MATCHED) {
            double gain = 1 / Loudness.gain(channels, rate);
            apply(channels, samples -> Edits.scaled(samples, gain));
        }
        return new ImpulseResponse(channels, rate, layout, trimmedSeconds);
    }

    private static Placed place(Recording recording, Placement placement) {
        Placed known = recording.memo().last.get();
        if (known != null && known.placement().equals(placement)) {
            return known;
        }
        recording.memo().last.clear();
        float[][] channels = Routing.route(recording, placement.layout(), placement.turnDegrees());
        int frames = Samples.frames(channels);
        // Measured on the recording, so that turning the listener never moves the response in time.
        int leadIn = placement.leadIn() == Recipe.LeadIn.TRIM
                ? Onset.of(recording.channelsFor(placement.layout()), recording.rate())
                : 0;
        if (placement.ratio() == 1) {
            apply(channels, samples -> Edits.slice(samples, leadIn, frames));
            return new Placed(placement, channels, leadIn / recording.rate());
        }
        Retiming retiming = new Retiming(channels, leadIn, placement.ratio(), placement.rate());
        apply(channels, retiming::apply);
        Placed placed = new Placed(placement, channels, leadIn / recording.rate());
        recording.memo().last = new SoftReference<>(placed);
        return placed;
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
