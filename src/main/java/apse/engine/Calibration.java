package apse.engine;

import static java.util.Objects.requireNonNull;

import apse.dsp.Arena;
import apse.dsp.DelayLine;
import apse.dsp.Fft;
import apse.dsp.Kernels;
import apse.dsp.SlabPool;
import apse.dsp.Spectra;
import org.jspecify.annotations.Nullable;

/** Times the kernels on this machine, once. They work on zeros, which cost the same as sound. */
final class Calibration {
    /** Each kernel is run for this long and its quickest run counts, since being interrupted only ever adds time. */
    private static final long NANOS_PER_KERNEL = 4_000_000;

    /** A tight loop keeps part of its memory in the last-level cache. An engine that shares the machine does not. */
    private static final double MEMORY_MARGIN = 1.35;

    private static final int LEAST_RUNS = 4;
    private static final int PRODUCT_BINS = 512;

    private static @Nullable CostModel measured;

    private Calibration() {}

    static synchronized CostModel model() {
        if (measured == null) {
            runOnce(new SlabPool(0));
        }
        return requireNonNull(measured);
    }

    /** Returns false if the kernels have been timed already. */
    static synchronized boolean runOnce(SlabPool pool) {
        if (measured != null) {
            return false;
        }
        Warmup.run();
        Kernels kernels = Kernels.active();
        measured = new CostModel(
                tap(kernels),
                transform(kernels),
                product(kernels, CostModel.CACHED_BYTES, new Arena(pool)),
                MEMORY_MARGIN * product(kernels, CostModel.UNCACHED_BYTES, new Arena(pool)));
        return true;
    }

    private static double tap(Kernels kernels) {
        int taps = 16 * History.LOOK_BACK;
        History input = new History(kernels, new Arena(0), taps);
        Head head = new Head(kernels, new Arena(0), new Taps.Path(0, 0, new float[taps]), taps, input);
        float[] sum = new float[Plan.TICK];
        return quickest(() -> head.addOutput(taps, sum, 0, Plan.TICK)) / taps / Plan.TICK;
    }

    private static double transform(Kernels kernels) {
        Fft fft = kernels.fft(CostModel.TRANSFORM_BINS);
        Arena.Slice data = Arena.slice(2 * CostModel.TRANSFORM_BINS);
        Runnable thereAndBack = () -> {
            fft.forward(data.array(), data.start());
            fft.inverse(data.array(), data.start());
        };
        return quickest(thereAndBack) / CostModel.TRANSFORM_BINS;
    }

    private static double product(Kernels kernels, long bytes, Arena arena) {
        int slots = (int) (bytes / (4 * Float.BYTES * PRODUCT_BINS));
        DelayLine line = new DelayLine(kernels, arena, PRODUCT_BINS, slots);
        Spectra filters = new Spectra(kernels, arena, PRODUCT_BINS, slots);
        Arena.Slice sum = arena.take(2 * PRODUCT_BINS);
        double nanos = quickest(() -> line.pushAndMultiply(filters, sum.array(), sum.start(), 0, PRODUCT_BINS));
        arena.release();
        return nanos / slots / PRODUCT_BINS;
    }

    private static double quickest(Runnable kernel) {
        long quickest = Long.MAX_VALUE;
        long start = System.nanoTime();
        for (int run = 0; run < LEAST_RUNS || System.nanoTime() - start < NANOS_PER_KERNEL; run++) {
            long before = System.nanoTime();
            kernel.run();
            quickest = Math.min(quickest, System.nanoTime() - before);
        }
        return (double) quickest;
    }
}
