package apse.engine;

import apse.dsp.Arena;
import apse.dsp.DelayLine;
import apse.dsp.Fft;
import apse.dsp.Kernels;
import apse.dsp.Spectra;
import apse.engine.SlicedJob.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * One run of equal partitions, convolved by overlap-save on a frequency-domain delay line.
 *
 * <p>Each complete input block starts a job: transform the last two blocks, push that spectrum into the delay line,
 * multiply each spectrum in the line by the partition of the same age, and transform the sum back. Its second block is
 * the output, which is due after the level's slack. The job is spread evenly over that time.
 */
final class Level {
    private static final int SAMPLES_PER_STEP = 4096;

    /** At most, unless one vector of bins has more. Shorter sweeps would not let the prefetcher get going. */
    private static final int PRODUCTS_PER_STEP = 24_576;

    /** A step of products waits for main memory, and takes about this many times as long as any other step. */
    private static final int PRODUCT_WEIGHT = 16;

    private record Route(DelayLine line, Spectra filters, int to) {}

    private final Kernels kernels;
    private final History[] history;
    private final int block;
    private final int partitions;
    private final int slack;
    private final int bins;
    private final int binsPerStep;
    private final Fft fft;

    /** From each side to the same side. */
    private final Route[] straight;

    /** From each side to the other, in true stereo. */
    private final Route[] crossed;

    private final SlicedJob job;

    /** Two buffers for each side: the job works in one while the other is played. */
    private final float[] buffers;

    private final int sideStride;
    private int working;
    private int playing;

    /** The time at which the job's input block was complete. */
    private long blockEnd;

    /** The time of the first output frame in the playing buffer, or -1 while there is none. */
    private long playingSince = -1;

    Level(Kernels kernels, Arena arena, Partition run, int slack, Taps taps, History[] history) {
        this.kernels = kernels;
        this.history = history;
        this.slack = slack;
        block = run.size();
        partitions = run.count();
        bins = bins(run);
        int productsPerBin = partitions * taps.paths().size();
        int mostBins = Integer.highestOneBit(PRODUCTS_PER_STEP / productsPerBin);
        binsPerStep = Math.min(bins, Math.max(Kernels.WIDEST, mostBins));
        fft = kernels.fft(bins);
        sideStride = sideStride(bins);
        Arena.Slice slice = arena.take(4L * sideStride);
        buffers = slice.array();
        working = slice.start();
        playing = working + 2 * sideStride;

        DelayLine[] lines = new DelayLine[2];
        Arrays.setAll(lines, side -> new DelayLine(kernels, arena, bins, partitions));
        IdentityHashMap<float[], Spectra> filters = new IdentityHashMap<>();
        List<Route> routes = new ArrayList<>();
        for (Taps.Path path : taps.paths()) {
            Spectra spectra =
                    filters.computeIfAbsent(path.samples(), samples -> transform(arena, samples, run.start()));
            routes.add(new Route(lines[path.from()], spectra, path.to()));
        }
        straight = routes.stream()
                .filter(route -> route.line() == lines[route.to()])
                .toArray(Route[]::new);
        crossed = routes.stream()
                .filter(route -> route.line() != lines[route.to()])
                .toArray(Route[]::new);

        // One side after the other, so that a large transform has the cache to itself.
        int loadSteps = Plan.ceilDiv(2 * bins, SAMPLES_PER_STEP);
        job = new SlicedJob(List.of(
                new Stage(loadSteps, 1, step -> load(Taps.LEFT, step)),
                new Stage(fft.steps(), 1, step -> fft.forwardStep(buffers, working, step)),
                new Stage(loadSteps, 1, step -> load(Taps.RIGHT, step)),
                new Stage(fft.steps(), 1, step -> fft.forwardStep(buffers, working + sideStride, step)),
                new Stage(bins / binsPerStep, PRODUCT_WEIGHT, this::multiply),
                new Stage(fft.steps(), 1, step -> fft.inverseStep(buffers, working + sideStride, step)),
                new Stage(fft.steps(), 1, step -> fft.inverseStep(buffers, working, step))));
    }

    static int bins(Partition run) {
        return Plan.powerOfTwoFrom(run.size());
    }

    /** The memory of a level's buffers, its two delay lines and this many filters. */
    static long floats(Partition run, int filters) {
        return 4L * sideStride(bins(run)) + 2L * bins(run) * run.count() * (2 + filters);
    }

    /** A spectrum, and room for a kernel to read on past it. */
    private static int sideStride(int bins) {
        return 2 * bins + Kernels.WIDEST;
    }

    private Spectra transform(Arena arena, float[] taps, int start) {
        Spectra filters = new Spectra(kernels, arena, bins, partitions);
        float undoFftGain = 1f / bins;
        for (int p = 0; p < partitions; p++) {
            int first = start + p * block;
            int count = Math.min(block, taps.length - first);
            System.arraycopy(taps, first, buffers, working, count);
            Arrays.fill(buffers, working + count, working + 2 * bins, 0);
            kernels.sanitize(buffers, working, count);
            fft.forward(buffers, working);
            filters.set(p, buffers, working, undoFftGain);
        }
        return filters;
    }

    void reset() {
        blockEnd = 0;
        playingSince = -1;
        for (Route route : straight) {
            route.line().clear();
        }
    }

    /** Does the work that is due once the input has reached {@code time}. Call it at every tick. */
    void advance(long time) {
        // With a whole block of slack, one job ends at the tick at which the next begins.
        if (blockEnd > 0 && time - blockEnd <= slack) {
            work(time);
        }
        if (time - blockEnd == block) {
            blockEnd = time;
            for (Route route : straight) {
                route.line().shift();
            }
            job.restart();
            if (slack == 0) {
                work(time);
            }
        }
    }

    private void work(long time) {
        int elapsed = (int) (time - blockEnd);
        if (elapsed < slack) {
            job.runShare(elapsed, slack);
            return;
        }
        job.finish();
        int finished = working;
        working = playing;
        playing = finished;
        playingSince = time;
    }

    /** Adds one side's output from {@code time} on, for no further than the next tick. */
    void addOutput(int side, long time, float[] sum, int at, int frames) {
        if (playingSince >= 0) {
            kernels.add(buffers, playing + side * sideStride + block + (int) (time - playingSince), sum, at, frames);
        }
    }

    private void load(int side, int step) {
        int at = working + side * sideStride;
        int from = step * SAMPLES_PER_STEP;
        int to = Math.min(from + SAMPLES_PER_STEP, 2 * bins);
        int inputEnd = Math.max(from, Math.min(to, 2 * block));
        history[side].read(blockEnd - 2L * block + from, buffers, at + from, inputEnd - from);
        Arrays.fill(buffers, at + inputEnd, at + to, 0);
    }

    private void multiply(int step) {
        int from = step * binsPerStep;
        int to = from + binsPerStep;
        for (Route route : straight) {
            route.line().pushAndMultiply(route.filters(), buffers, working + route.to() * sideStride, from, to);
        }
        for (Route route : crossed) {
            route.line().multiplyAdd(route.filters(), buffers, working + route.to() * sideStride, from, to);
        }
    }
}
