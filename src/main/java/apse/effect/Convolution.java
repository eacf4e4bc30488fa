package apse.effect;

import apse.dsp.Arena;
import apse.effect.freeze.Ring;
import apse.engine.Convolver;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.impulse.LevelMatch;
import apse.impulse.Recipe;
import apse.impulse.WetTone;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.step.Width;
import apse.impulse.tail.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * One engine with one response, in a {@link LiveRoom}. It remembers the input that still sounds in it, so that the next
 * one can go on from there, and it applies the decay, width and matched level that the knobs ask for.
 *
 * <p>It is built off the audio thread, in memory from a pool. Once played it belongs to the audio thread, until that has
 * {@linkplain #finish finished} with it.
 */
public final class Convolution {
    /**
     * How it is to be played.
     *
     * @param padding frames of delay added to the engine's own latency, to line it up with a slower one
     * @param load the share of a core that the engine is expected to take
     * @param width what is built into a stereo response; see {@link #canShow}
     */
    public record Setup(EngineSpec engine, int padding, double gain, double load, double width) {}

    /** With stereo input, a matrix that widens by more would be far from the sound that is wanted. */
    private static final double MOST_WIDENING = 2;

    /** With more latency, a gain that runs would reach notes that have not sounded yet. */
    private static final double MOST_LATENCY_SECONDS = 0.05;

    /** The history is this much longer than needed, so that its oldest part can be read while it is being written. */
    private static final double MARGIN_SECONDS = 0.5;

    /** A tail has ended when this share of its energy is left. */
    private static final double INAUDIBLE = 1e-9;

    final Envelope envelope;
    final InputRing history;
    final LiveDecay decay;
    final Ring ring;
    final int buildUpFrames;

    private final int channels;
    private final boolean reversed;
    private final LevelMatch match;
    private final Setup setup;
    private final Arena arena;
    private final Convolver convolver;
    private final boolean followsDecay;
    private final Ramp gate = new Ramp(1);
    private final Ramp gain = new Ramp(1);
    private final Ramp side = new Ramp(1);
    private @Nullable RoomSetting followed;
    private long framesSinceInput;
    private volatile boolean finished;

    /** Spoils the samples, which {@code recipe} has made, and keeps no hold of them. The arena becomes its own. */
    public Convolution(SampleBuffer samples, int rate, Recipe recipe, LevelMatch match, Setup setup, Arena arena) {
        this.match = match;
        this.setup = setup;
        this.arena = arena;
        channels = samples.channels().length;
        reversed = recipe.shape().reversed();
        envelope = new Envelope(samples.channels(), samples.frames(), rate);
        ring = Ring.of(envelope, rate);
        buildUpFrames = envelope.ageOf(Reverberator.BUILT_UP);
        decay = new LiveDecay(envelope, recipe.shape().tail(), match.matched(), rate);
        Width.apply(samples, channels == 2 ? setup.width() : 1);
        convolver = setup.engine().create(Taps.first(samples.frames(), samples.channels()), arena);
        history = new InputRing(arena, span() + (long) (MARGIN_SECONDS * rate));
        followsDecay = !reversed && latency() <= MOST_LATENCY_SECONDS * rate;
    }

    /**
     * Whether a stereo response that was built with one width can stand in for another while the knob moves. Width mixes
     * the response's two channels, and a matrix on the output does the same only for mono input.
     */
    public static boolean canShow(double built, double wanted) {
        return wanted <= MOST_WIDENING * built;
    }

    public int latency() {
        return convolver.latency() + setup.padding();
    }

    /** Gives its memory back. Only for one that was never played, or that has finished. */
    public void release() {
        arena.release();
    }

    long bytes() {
        return arena.bytes();
    }

    /** For how long an input sounds in it. */
    long span() {
        return (long) latency() + envelope.frames();
    }

    double load() {
        return setup.load();
    }

    boolean isReversed() {
        return reversed;
    }

    boolean followsDecay() {
        return followsDecay;
    }

    double gainAt(WetTone tone) {
        double width = channels == 2 ? setup.width() * sideGain(tone) : tone.width();
        return setup.gain() * match.gain(tone, width);
    }

    /** Of the response at its matched level. */
    double powerGainAt(double hertz) {
        return gain.target() * gain.target() * match.powerAt(hertz);
    }

    private double sideGain(WetTone tone) {
        return switch (channels) {
            case 1 -> 1;
            case 2 -> setup.width() == 0 ? 1 : Math.min(MOST_WIDENING, tone.width() / setup.width());
            default -> tone.width();
        };
    }

    /** Takes up its history from {@code from} on, before it has been played. */
    void prime(long from, StereoBlock scratch) {
        long end = history.end() - setup.padding();
        for (long time = from; time < end; time += StereoBlock.CAPACITY) {
            int count = (int) Math.min(StereoBlock.CAPACITY, end - time);
            history.read(time, scratch.left, scratch.right, count);
            convolver.prime(scratch.left, scratch.right, count, end - time - count);
        }
    }

    /** Takes up to {@code mostFrames} of the input that it has missed, and returns how many are still missing. */
    long catchUp(InputRing input, long until, long mostFrames, StereoBlock scratch) {
        long end = Math.min(until, history.end() + mostFrames);
        while (history.end() < end) {
            int count = (int) Math.min(StereoBlock.CAPACITY, end - history.end());
            input.read(history.end(), scratch.left, scratch.right, count);
            remember(scratch, count);
            convolver.prime(scratch.left, scratch.right, count, end - history.end());
        }
        return until - end;
    }

    /** Forgets all input so far. */
    void reset(long time) {
        convolver.reset();
        history.span(time, time);
        decay.reset();
    }

    /** Joins in with no history, as the input fades over from the one before. */
    void open(long time, int frames) {
        history.span(time, time);
        gate.jump(0);
        gate.move(1, 0, frames);
    }

    /** From now on it only rings out. */
    void close(int frames) {
        gate.move(0, 0, frames);
    }

    boolean hasRungOut() {
        return framesSinceInput > 0
                && decay.highestPower() * envelope.remaining(framesSinceInput - latency())
                        <= INAUDIBLE * envelope.remaining(0);
    }

    /** The audio thread will not touch it again. */
    void finish() {
        finished = true;
    }

    boolean hasFinished() {
        return finished;
    }

    @SuppressWarnings("ReferenceEquality") // A cheap way to tell that nothing has moved.
    void follow(RoomSetting setting, int glide) {
        if (setting == followed) {
            return;
        }
        int frames = followed == null ? 0 : glide;
        followed = setting;
        gain.follow(gainAt(setting.tone()), frames);
        side.follow(sideGain(setting.tone()), frames);
        if (followsDecay && setting.roomSeconds() > 0) {
            decay.follow(setting.tail(), setting.roomSeconds());
        }
    }

    /** Replaces its input with its output. {@code sendClosed} says that the whole voice is only ringing out. */
    void process(StereoBlock block, int frames, boolean sendClosed) {
        framesSinceInput = gate.isSilent() ? framesSinceInput + frames : 0;
        gate.scale(block, frames);
        decay.processInput(block, frames, sendClosed || gate.target() == 0);
        remember(block, frames);
        convolver.process(block.left, block.right, frames);
        decay.processOutput(block, frames);
        side.scaleSide(block, frames);
        gain.scale(block, frames);
    }

    /** Leaves in the block what the engine is to get. */
    private void remember(StereoBlock block, int frames) {
        history.append(block, frames);
        if (setup.padding() > 0) {
            history.read(history.end() - frames - setup.padding(), block.left, block.right, frames);
        }
    }
}
