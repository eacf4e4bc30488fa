package apse.engine;

import apse.dsp.Arena;
import apse.dsp.Kernels;

/** The first taps of one path, convolved in the time domain and so with no latency. */
final class Head {
    private final Kernels kernels;
    private final History input;
    private final Arena.Slice taps;
    private final int side;
    private final int padded;

    Head(Kernels kernels, Arena arena, Taps.Path path, int length, History input) {
        this.kernels = kernels;
        this.input = input;
        side = path.to();
        padded = Plan.roundUp(length, Kernels.FIR_FRAMES);
        taps = arena.take(padded);
        System.arraycopy(path.samples(), 0, taps.array(), taps.start(), length);
        kernels.sanitize(taps.array(), taps.start(), padded);
    }

    /** The output that this path feeds. */
    int side() {
        return side;
    }

    /** Adds the output for up to {@link Kernels#FIR_FRAMES} frames from {@code time} on. */
    void addOutput(long time, float[] sum, int at, int frames) {
        long reach = Math.min(padded, input.validBefore(time + frames));
        // Summing stretch by stretch also keeps the rounding error of a long filter small.
        for (int first = 0; first < reach; first += History.LOOK_BACK) {
            int count = Math.min(History.LOOK_BACK, padded - first);
            kernels.fir(
                    taps.array(),
                    taps.start() + first,
                    count,
                    input.samples,
                    input.indexOf(time - first),
                    sum,
                    at,
                    frames);
        }
    }
}
