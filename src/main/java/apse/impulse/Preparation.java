package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import apse.impulse.step.Flatten;
import apse.impulse.step.Retiming;
import apse.impulse.step.Tone;
import apse.impulse.step.Width;
import apse.impulse.tail.RoomDecay;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chain of steps from a recording to taps: layout, trim, rate, tail, shape, level. Each step replaces one channel at a
 * time, so that a long response is never held many times over.
 */
final class Preparation {
    /** The extra decay over the kept part when {@link Shape#decay()} is 1. */
    private static final double FULL_DECAY_DB = 60;

    /** What the slow first steps depend on. */
    private record Placement(Layout layout, double turnDegrees, int leadIn, double ratio, int rate) {}

    private record Placed(Placement placement, List<float[]> channels) {}

    private record Analysed(Placement placement, RoomDecay room) {}

    /**
     * Keeps the last analysis of the decay, and while memory allows the last rate conversion, so that turning a knob
     * does not repeat them.
     */
    static final class Memo {
        private volatile SoftReference<@Nullable Placed> last = new SoftReference<>(null);
        private volatile @Nullable Analysed analysed;

        private float @Nullable [][] recall(Placement placement) {
            Placed placed = last.get();
            return placed != null && placed.placement().equals(placement)
                    ? placed.channels().toArray(float[][]::new)
                    : null;
        }
    }

    private Preparation() {}

    static ImpulseResponse run(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Placement placement = placement(recording, recipe, rate);
        Layout layout = placement.layout();
        Shape shape = recipe.shape();
        float[][] channels = place(recording, placement);
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(recording.location(), "it is silent in the layout " + layout.id());
        }
        boolean stretched = false;
        if (shape.tail().clean() || shape.needsCleanTail()) {
            RoomDecay room = room(recording, placement, () -> channels);
            replace(channels, room.apply(channels, shape.tail()));
            stretched = shape.tail().changesDecay() && room.facts().whyResting().isEmpty();
        }
        shape(channels, shape, rate);
        if (Samples.peak(channels) == 0) {
            throw new AudioFileException(
                    recording.location(), "the shape leaves only silence; move start and end apart or reset it");
        }
        boolean matched = recipe.level() == Recipe.Level.MATCHED;
        double gain = matched ? 1 / loudness(channels, stretched, rate) : 1;
        if (matched) {
            apply(channels, samples -> Edits.scaled(samples, gain));
        }
        return new ImpulseResponse(channels, rate, layout, placement.leadIn() / recording.rate(), gain);
    }

    private static double loudness(float[][] channels, boolean stretched, int rate) {
        return stretched ? Loudness.gainOfRoom(channels, rate) : Loudness.gain(channels, rate);
    }

    private static Placement placement(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Layout layout = recording.fitting(recipe.layout());
        double ratio = recipe.shape().size() * rate / recording.rate();
        return new Placement(
                layout, recipe.turnDegrees(), recording.framesToTrim(layout, recipe.leadIn()), ratio, rate);
    }

    static RoomDecay room(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Placement placement = placement(recording, recipe, rate);
        return room(recording, placement, () -> place(recording, placement));
    }

    private static RoomDecay room(Recording recording, Placement placement, Supplier<float[][]> placed) {
        Analysed known = recording.memo().analysed;
        if (known == null || !known.placement().equals(placement)) {
            known = new Analysed(placement, RoomDecay.of(placed.get(), placement.rate()));
            recording.memo().analysed = known;
        }
        return known.room();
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
        if (shape.flatten() > 0 && Samples.peak(channels) > 0) {
            replace(channels, Flatten.apply(channels, shape.flatten(), rate));
        }
        if (shape.lowCutHz() > Shape.LOW_CUT_OFF) {
            apply(channels, Tone.lowCut(shape.lowCutHz(), rate)::apply);
        }
        if (shape.highCutHz() < Shape.HIGH_CUT_OFF) {
            apply(channels, Tone.highCut(shape.highCutHz(), rate)::apply);
        }
        // The filters ring on for a different time in each channel.
        int frames = Samples.frames(channels);
        int preDelay = (int) Math.round(shape.delayMs() * rate / 1000);
        apply(channels, samples -> Edits.slice(samples, -preDelay, frames));
        for (int left = 0; left + 1 < channels.length; left += 2) {
            System.arraycopy(Width.apply(channels[left], channels[left + 1], shape.width()), 0, channels, left, 2);
        }
    }

    private static void replace(float[][] channels, float[][] others) {
        System.arraycopy(others, 0, channels, 0, channels.length);
    }

    private static void apply(float[][] channels, UnaryOperator<float[]> step) {
        Arrays.setAll(channels, channel -> {
            Samples.stopIfInterrupted();
            return step.apply(channels[channel]);
        });
    }
}
