package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.LoudnessSpectrum;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import apse.impulse.step.Flatten;
import apse.impulse.step.Retiming;
import apse.impulse.step.Tone;
import apse.impulse.step.Width;
import apse.impulse.tail.RoomDecay;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The chain of steps from a recording to taps: layout, trim, rate, tail and shape, and last the {@link WetTone} and the
 * level, which a live voice applies by itself. The steps work in three buffers that are used again, and one whose inputs
 * have not changed is not repeated. For one thread at a time.
 */
final class Preparation {
    /** The extra decay over the kept part when {@link Shape#decay()} is 1. */
    private static final double FULL_DECAY_DB = 60;

    /** What the slow first steps depend on. */
    private record Placement(
            Recording recording, Layout layout, double turnDegrees, int leadIn, double ratio, int rate) {}

    private record Analysed(Placement placement, RoomDecay room) {}

    /** Keeps the last analysis of the decay, so that turning a knob does not repeat it. */
    static final class Memo {
        private volatile @Nullable Analysed analysed;
    }

    private final SampleBuffer placed = new SampleBuffer();
    private final SampleBuffer shaped = new SampleBuffer();
    private final SampleBuffer spare = new SampleBuffer();
    private @Nullable Flatten flatten;

    // What the first two buffers hold. Null while they are being filled, as that may be cancelled.
    private @Nullable Placement inPlaced;
    private @Nullable ShapedResponse inShaped;

    /** The whole chain, once. */
    static ImpulseResponse run(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Preparation once = new Preparation();
        ShapedResponse response = once.shape(recording, recipe, rate);
        once.placed.discard();
        once.spare.discard();
        double gain = finish(once.shaped, response, recipe);
        int frames = once.shaped.frames();
        return response.around(once.shaped.drain(), frames, gain);
    }

    /** The whole chain, in arrays that hold only until the next call. */
    ImpulseResponse borrow(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        ShapedResponse response = shape(recording, recipe, rate);
        SampleBuffer sound = samplesOf(response);
        double gain = finish(sound, response, recipe);
        return response.around(sound.channels(), sound.frames(), gain);
    }

    /** A copy that the caller may change, and that holds until the next call. */
    SampleBuffer samplesOf(ShapedResponse response) throws AudioFileException {
        shape(response.recording(), response.recipe(), response.rate());
        spare.fill(shaped.channels(), 0, shaped.frames());
        return spare;
    }

    ShapedResponse shape(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        if (inShaped != null && inShaped.serves(recording, recipe, rate)) {
            return inShaped;
        }
        inShaped = null;
        Placement placement = placement(recording, recipe, rate);
        Shape shape = recipe.shape();
        float[][] channels = place(placement);
        if (Samples.peak(channels, 0, placed.frames()) == 0) {
            throw new AudioFileException(
                    recording.location(),
                    "it is silent in the layout " + placement.layout().id());
        }
        boolean stretched = false;
        float[][] decayed = channels;
        if (shape.tail().clean() || shape.needsCleanTail()) {
            RoomDecay room = room(placement, () -> channels);
            decayed = room.apply(channels, shape.tail());
            stretched = shape.tail().changesDecay() && room.facts().whyResting().isEmpty();
        }
        shaped.fill(decayed, 0, decayed == channels ? placed.frames() : Samples.frames(decayed));
        double uncutSeconds = (double) shaped.frames() / rate;
        edit(shape, rate);
        if (isSilent(shaped)) {
            throw new AudioFileException(
                    recording.location(), "the shape leaves only silence; move start and end apart or reset it");
        }
        LoudnessSpectrum loudness = recipe.level() == Recipe.Level.AS_RECORDED
                ? null
                : Loudness.spectrum(
                        shaped.channels(), shaped.frames(), WetTone.of(shape).delayFrames(rate), stretched, rate);
        ShapedResponse.Extent extent = new ShapedResponse.Extent(
                placement.layout(),
                channels.length,
                shaped.frames(),
                placement.leadIn() / recording.rate(),
                uncutSeconds);
        inShaped = new ShapedResponse(recording, recipe, rate, extent, loudness, Double.POSITIVE_INFINITY);
        return inShaped;
    }

    private static Placement placement(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Layout layout = recording.fitting(recipe.layout());
        double ratio = recipe.shape().size() * rate / recording.rate();
        return new Placement(
                recording, layout, recipe.turnDegrees(), recording.framesToTrim(layout, recipe.leadIn()), ratio, rate);
    }

    RoomDecay room(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        Placement placement = placement(recording, recipe, rate);
        return room(placement, () -> place(placement));
    }

    private static RoomDecay room(Placement placement, Supplier<float[][]> placed) {
        Memo memo = placement.recording().memo();
        Analysed known = memo.analysed;
        if (known == null || !known.placement().equals(placement)) {
            known = new Analysed(placement, RoomDecay.of(placed.get(), placement.rate()));
            memo.analysed = known;
        }
        return known.room();
    }

    /** Layout, trim and rate. */
    private float[][] place(Placement placement) {
        if (!placement.equals(inPlaced)) {
            inPlaced = null;
            inShaped = null;
            Recording recording = placement.recording();
            float[][] routed = Routing.route(recording, placement.layout(), placement.turnDegrees(), spare);
            int frames = spare.frames() > 0 ? spare.frames() : Samples.frames(routed);
            if (placement.ratio() == 1) {
                placed.fill(routed, placement.leadIn(), frames);
            } else {
                new Retiming(routed, frames, placement.leadIn(), placement.ratio(), placement.rate())
                        .apply(routed, placed, shaped);
            }
            inPlaced = placement;
        }
        return placed.channels();
    }

    private void edit(Shape shape, int rate) {
        Edits.cut(shaped, shape.start(), shape.end(), rate);
        Edits.decay(shaped, shape.decay() * FULL_DECAY_DB);
        if (shape.reversed()) {
            Edits.reverse(shaped);
        }
        Edits.fade(shaped, (int) (shape.attack() * shaped.frames()), 0);
        Samples.stopIfInterrupted();
        if (shape.flatten() > 0 && !isSilent(shaped)) {
            flatten = Flatten.suiting(shaped, rate, flatten);
            flatten.apply(shaped, shape.flatten(), spare);
        }
    }

    /** Returns the gain that has matched the level. */
    private static double finish(SampleBuffer sound, ShapedResponse response, Recipe recipe) {
        WetTone tone = WetTone.of(recipe.shape());
        int rate = response.rate();
        if (tone.hasLowCut()) {
            Tone.lowCut(tone.lowCutHz(), rate).apply(sound);
        }
        if (tone.hasHighCut()) {
            Tone.highCut(tone.highCutHz(), rate).apply(sound);
        }
        sound.keep(-tone.delayFrames(rate), sound.frames());
        Width.apply(sound, tone.width());
        double gain = response.matchingGain(tone);
        Edits.scale(sound, gain);
        return gain;
    }

    private static boolean isSilent(SampleBuffer sound) {
        return Samples.peak(sound.channels(), 0, sound.frames()) == 0;
    }
}
