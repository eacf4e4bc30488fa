package apse.effect;

import apse.engine.Convolver;
import apse.engine.EngineSpec;
import apse.engine.Taps;

/**
 * One engine with one impulse response, built off the audio thread and then handed to the chain for good.
 *
 * <p>It has a gain on each side. Closing the <em>send</em> lets the tail ring out; closing the <em>level</em> cuts it.
 */
public final class Voice {
    /** A response counts as built up once this share of its energy has arrived. */
    private static final double BUILT_UP = 0.9;

    /** Keeps the charge of a silent voice from sinking into denormals. */
    private static final double LEAST_CHARGE = 1e-30;

    private final Convolver convolver;
    private final Delay padding;
    private final double gain;
    private final double load;
    private final int length;
    private final int buildUpFrames;
    private final Ramp send = new Ramp(0);
    private final Ramp level;
    private final WetLevel wetLevel = new WetLevel();
    private final double framesToDrain;
    private double charge;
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
        this.convolver = convolver;
        this.padding = new Delay(padding);
        this.gain = gain;
        this.load = load;
        this.length = taps.length();
        this.buildUpFrames = framesToBuildUp(taps);
        this.level = new Ramp(gain);
        this.framesToDrain = 1 + latency() + buildUpFrames / -Math.log(1 - BUILT_UP);
    }

    private static int framesToBuildUp(Taps taps) {
        float[] samples = taps.paths().get(0).samples();
        double total = 0;
        for (float sample : samples) {
            total += (double) sample * sample;
        }
        int frames = 0;
        for (double arrived = 0; arrived < BUILT_UP * total; frames++) {
            arrived += (double) samples[frames] * samples[frames];
        }
        return frames;
    }

    public int latency() {
        return convolver.latency() + padding.frames();
    }

    double load() {
        return load;
    }

    int buildUpFrames() {
        return buildUpFrames;
    }

    /** A rough measure of the sound that it still holds: what it was sent, leaking away as its response decays. */
    double charge() {
        return charge;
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
        convolver.reset();
        padding.reset();
        send.jump(0);
        level.jump(gain);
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
        return framesSinceSend >= (long) latency() + length;
    }

    void process(Block block, int frames) {
        framesSinceSend = send.isSilent() ? framesSinceSend + frames : 0;
        send.scale(block, frames);
        charge = charge * (1 - Math.min(1, frames / framesToDrain)) + block.energy(frames) + LEAST_CHARGE;
        convolver.process(block.left, block.right, frames);
        padding.process(block, frames);
        level.scale(block, frames);
        wetLevel.scale(block, frames);
    }
}
