package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.LoudnessSpectrum;
import apse.impulse.analysis.Resonance;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import apse.impulse.analysis.Subsonics;
import apse.impulse.step.Edits;
import apse.impulse.step.Flatten;
import apse.impulse.step.Retiming;
import apse.impulse.step.Tone;
import apse.impulse.step.Width;
import apse.impulse.tail.RoomDecay;
import org.jspecify.annotations.Nullable;

/**
 * The chain of steps from a recording to taps: layout, trim, subsonics, rate, tail and shape, and last the {@link WetTone} and the
 * level, which a live voice applies by itself. The steps work in three buffers that are used again, and one whose inputs
 * have not changed is not repeated. For one thread at a time.
 */
final class Preparation {
    /** The extra decay over the kept part when {@link Shape#decay()} is 1. */
    private static final double FULL_DECAY_DB = 60;

    /** What the slow first steps depend on; {@code filtered} is whether the subsonics go. */
    private record Placement(
            RecordingAnalysis analysis, double turnDegrees, int leadIn, boolean filtered, double size, int rate) {}

    private final SampleBuffer placed = new SampleBuffer();
    private final SampleBuffer shaped = new SampleBuffer();
    private final SampleBuffer spare = new SampleBuffer();
    private @Nullable Flatten flatten;

    // What the first two buffers hold. Null while they are being filled, as that may be cancelled.
    private @Nullable Placement inPlaced;
    private @Nullable ShapedResponse inShaped;

    /** The decay of what is placed, once it has been needed. */
    private @Nullable RoomDecay room;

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
        Layout layout = recording.fitting(recipe.layout());
        RecordingAnalysis analysis = recording.analysisOf(layout);
        Shape shape = recipe.shape();
        int leadIn = recording.framesToTrim(layout, recipe.leadIn());
        boolean filtered = !recipe.isUnprocessed() && analysis.amplifiesSubsonics();
        place(new Placement(analysis, recipe.turnDegrees(), leadIn, filtered, shape.size(), rate), recording.rate());
        if (isSilent(placed)) {
            throw new AudioFileException(recording.location(), "it is silent in the layout " + layout.id());
        }
        boolean newTail = replaceTail(analysis, recipe, rate);
        scaleParts(analysis, recipe, rate);
        double uncutSeconds = (double) shaped.frames() / rate;
        cut(shape, newTail, rate);
        edit(shape, rate);
        if (isSilent(shaped)) {
            throw new AudioFileException(
                    recording.location(), "the shape leaves only silence; move start and end apart or reset it");
        }
        boolean stretched = newTail && shape.tail().changesDecay();
        LoudnessSpectrum loudness = Loudness.spectrum(
                shaped.channels(), shaped.frames(), WetTone.of(shape).delayFrames(rate), stretched, rate);
        double mostGain = recipe.level() == Recipe.Level.CAPPED
                ? Resonance.capped(shaped, 1 / loudness.gain(0, Double.POSITIVE_INFINITY, 1), spare)
                : Double.POSITIVE_INFINITY;
        ShapedResponse.Extent extent = new ShapedResponse.Extent(
                layout, shaped.channels().length, shaped.frames(), leadIn / recording.rate(), uncutSeconds);
        inShaped = new ShapedResponse(
                recording,
                recipe,
                rate,
                extent,
                new LevelMatch(loudness, recipe.level() != Recipe.Level.AS_RECORDED, mostGain));
        return inShaped;
    }

    /** Layout, trim, subsonics and rate. */
    private void place(Placement placement, double fileRate) {
        if (placement.equals(inPlaced)) {
            return;
        }
        inPlaced = null;
        room = null;
        double ratio = placement.size() * placement.rate() / fileRate;
        SampleBuffer routed = ratio == 1 ? placed : spare;
        placement.analysis().route(placement.turnDegrees(), placement.leadIn(), placement.filtered(), routed);
        if (ratio != 1) {
            new Retiming(routed.channels(), routed.frames(), 0, ratio, placement.rate())
                    .apply(routed.channels(), placed, shaped);
        }
        inPlaced = placement;
    }

    /** Fills {@code shaped} from {@code placed}, and returns whether it has got another tail. */
    private boolean replaceTail(RecordingAnalysis analysis, Recipe recipe, int rate) {
        Shape shape = recipe.shape();
        if ((shape.tail().clean() || shape.needsCleanTail())
                && analysis.facts(recipe).givesWayTo(shape.tail())) {
            room = room == null ? analysis.decayOf(placed.channels(), recipe, rate) : room;
            room.render(placed.channels(), shape.tail(), shaped);
            return true;
        }
        shaped.fill(placed.channels(), 0, placed.frames());
        return false;
    }

    /** Direct and Early. What is left of a direct sound's bass may no longer add up to nothing at 0 Hz. */
    private void scaleParts(RecordingAnalysis analysis, Recipe recipe, int rate) {
        PartLevels parts = recipe.shape().parts();
        if (!parts.equals(PartLevels.WHOLE)) {
            analysis.arrivals(recipe).ifPresent(arrivals -> {
                arrivals.scale(shaped.channels(), rate, parts.direct(), parts.early());
                if (!recipe.isUnprocessed() && Subsonics.areAmplified(shaped.channels(), rate)) {
                    Subsonics.remove(shaped, rate);
                }
            });
        }
    }

    private void cut(Shape shape, boolean newTail, int rate) {
        double seconds = (double) shaped.frames() / rate;
        double start = shape.startIn(seconds);
        // A new tail ends where it has died away, so only a file can end in silence.
        double sounding = shape.reversed() && !newTail ? Silence.soundingShare(shaped, rate) : 1;
        Edits.cut(shaped, start, Math.min(shape.endIn(seconds), sounding > start ? sounding : 1), rate);
    }

    private void edit(Shape shape, int rate) {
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
        double gain = response.levelMatch().gain(tone, tone.width());
        Edits.scale(sound, gain);
        return gain;
    }

    private static boolean isSilent(SampleBuffer sound) {
        return Samples.peak(sound.channels(), 0, sound.frames()) == 0;
    }
}
