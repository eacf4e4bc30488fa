package apse.app.record;

import apse.effect.port.Probe;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs another probe, and notes how loud its input has been. */
final class PeakProbe implements Probe {
    private final Probe probe;

    /** The bits of a float, which sort as the floats do when none is negative. */
    private final AtomicInteger peakBits = new AtomicInteger();

    PeakProbe(Probe probe) {
        this.probe = probe;
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        float peak = 0;
        for (int i = 0; i < frames; i++) {
            peak = Math.max(peak, Math.max(Math.abs(left[i]), Math.abs(right[i])));
        }
        if (Float.floatToRawIntBits(peak) > peakBits.get()) {
            peakBits.set(Float.floatToRawIntBits(peak));
        }
        probe.process(left, right, frames);
    }

    /** The largest sample since the last call. */
    float takePeak() {
        return Float.intBitsToFloat(peakBits.getAndSet(0));
    }

    @Override
    public double progress() {
        return probe.progress();
    }

    @Override
    public boolean isDone() {
        return probe.isDone();
    }

    @Override
    public float[][] recorded() {
        return probe.recorded();
    }
}
