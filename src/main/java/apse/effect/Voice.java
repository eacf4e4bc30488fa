package apse.effect;

import apse.engine.Convolver;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import org.jspecify.annotations.Nullable;

/**
 * One room or song in the chain, built off the audio thread and then handed over for good. Made with these constructors
 * it plays one fixed response; a {@link LiveRoom} makes one that follows the knobs.
 *
 * <p>It has a gain on each side. Closing the <em>send</em> lets the tail ring out; closing the <em>level</em> cuts it.
 */
public final class Voice {
    /** The build-up lasts so many time constants of an even decay. */
    private static final double BUILD_UP_CONSTANTS = Math.log(10);

    /** Keeps the energy of a silent voice from sinking into denormals. */
    private static final double LEAST_ENERGY = 1e-30;

    private final Ramp send = new Ramp(0);
    private final Ramp level = new Ramp(1);
    private final WetLevel wetLevel = new WetLevel();
    private Reverberator reverberator;
    private volatile @Nullable BouncedTail bounce;
    private volatile boolean finished;
    private double storedEnergy;
    private long framesSinceSend;
    private boolean fading;

    /**
     * @param padding frames of delay added to the engine's own latency, to line it up with a slower one
     * @param load the share of a core that the engine is expected to take
     */
    public Voice(EngineSpec engine, Taps taps, int padding, double gain, double load) {
        this(engine.create(taps), taps, padding, gain, load);
    }

    /** The same around a convolver that has been made of these taps. */
    public Voice(Convolver convolver, Taps taps, int padding, double gain, double load) {
        this(new FixedReverberator(convolver, taps, padding, gain, load));
    }

    Voice(Reverberator reverberator) {
        this.reverberator = reverberator;
    }

    public int latency() {
        return reverberator.latency();
    }

    /** Whether nothing is left to hear, if no more input comes. For the thread that plays it. */
    public boolean isSilent() {
        return reverberator.hasRungOut(Math.max(1, framesSinceSend));
    }

    /** Whether the chain will never play it again. For any thread. */
    public boolean isFinished() {
        return finished;
    }

    void finish() {
        reverberator.finish();
        finished = true;
    }

    void bounceTo(BouncedTail tail) {
        bounce = tail;
    }

    Reverberator reverberator() {
        return reverberator;
    }

    double load() {
        return reverberator.load();
    }

    int buildUpFrames() {
        return reverberator.buildUpFrames();
    }

    /** A rough measure of the sound that it still holds: what it was sent, leaking away as its response decays. */
    double storedEnergy() {
        return storedEnergy;
    }

    WetLevel wetLevel() {
        return wetLevel;
    }

    void openSend(int holdFrames, int frames) {
        send.move(1, holdFrames, frames);
    }

    void closeSend(int holdFrames, int frames) {
        send.move(0, holdFrames, frames);
        framesSinceSend = 0;
        wetLevel.retire();
    }

    void fadeOut(int holdFrames, int frames) {
        level.move(0, holdFrames, frames);
        fading = true;
    }

    /** Starts again from silence, with the send closed. */
    void restart() {
        reverberator.reset();
        send.jump(0);
        level.jump(1);
        fading = false;
    }

    boolean isSettled() {
        return send.isSteady() && !fading;
    }

    boolean isFading() {
        return fading;
    }

    boolean hasFadedOut() {
        return fading && level.isSilent();
    }

    boolean hasRungOut() {
        return reverberator.hasRungOut(framesSinceSend);
    }

    void process(StereoBlock block, int frames) {
        framesSinceSend = send.isSilent() ? framesSinceSend + frames : 0;
        BouncedTail tail = bounce;
        if (tail != null && framesSinceSend > 0) {
            bounce = null;
            reverberator = tail.takeOver(reverberator);
        }
        send.scale(block, frames);
        double framesToDrain = 1 + latency() + buildUpFrames() / BUILD_UP_CONSTANTS;
        storedEnergy = storedEnergy * (1 - Math.min(1, frames / framesToDrain)) + block.energy(frames) + LEAST_ENERGY;
        reverberator.process(block, frames, framesSinceSend > 0);
        level.scale(block, frames);
        wetLevel.scale(block, frames);
    }
}
