package apse.effect;

import apse.engine.Convolver;
import apse.engine.Taps;
import apse.impulse.analysis.Samples;

/** A convolver whose response holds the whole sound and never changes, as in a render. */
final class FixedReverberator implements Reverberator {
    private final Convolver convolver;
    private final Delay padding;
    private final Ramp gain;
    private final double load;
    private final int length;
    private final int buildUpFrames;

    FixedReverberator(Convolver convolver, Taps taps, int padding, double gain, double load) {
        this.convolver = convolver;
        this.padding = new Delay(padding);
        this.gain = new Ramp(gain);
        this.load = load;
        length = taps.length();
        float[] samples = taps.paths().get(0).samples();
        double total = Samples.energy(samples, 0, length);
        int frames = 0;
        for (double arrived = 0; arrived < BUILT_UP * total; frames++) {
            arrived += (double) samples[frames] * samples[frames];
        }
        buildUpFrames = frames;
    }

    @Override
    public void process(StereoBlock block, int frames, boolean sendClosed) {
        convolver.process(block.left, block.right, frames);
        padding.process(block, frames);
        gain.scale(block, frames);
    }

    @Override
    public void reset() {
        convolver.reset();
        padding.reset();
    }

    @Override
    public int latency() {
        return convolver.latency() + padding.frames();
    }

    @Override
    public double load() {
        return load;
    }

    @Override
    public int buildUpFrames() {
        return buildUpFrames;
    }

    @Override
    public boolean hasRungOut(long framesSinceSend) {
        return framesSinceSend >= (long) latency() + length;
    }
}
