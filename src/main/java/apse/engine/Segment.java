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
 * the output, which is due after the segment's slack. The job is spread evenly over that time.
 */
final class Segment {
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

    private final int sideStride;

    /** Two buffers, each for both sides: the job works in one while the other is played. */
    private Arena.Slice working;

    private Arena.Slice playing;

    /** The time at which the job's input block was complete. */
    private long blockEnd;

    /** The time of the first output frame in the playing buffer, or -1 while there is none. */
    private long playingSince = -1;

    Segment(Kernels kernels, Arena arena, Partition run, int slack, Taps taps, History[] history) {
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
        working = arena.take(2L * sideStride);
        playing = arena.take(2L * sideStride);

        DelayLine[] lines = new DelayLine[2];
        Arrays.setAll(lines, side -> new DelayLine(kernels, arena, bins, partitions));
        IdentityHashMap<float[], Spectra> filters = new IdentityHashMap<>();
        List<Route> routes = new ArrayList<>();
        for (Taps.Path path : taps.paths()) {
            Spectra spectra = filters.computeIfAbsent(
                    path.samples(), samples -> transform(arena, samples, run.start(), taps.length()));
            routes.add(new Route(lines[path.from()], spectra, path.to()));
        }
        straight = routes.stream()
                .filter(route -> route.line() == lines[route.to()])
                .toArray(Route[]::new);
        crossed = routes.stream()
                .filter(route -> route.line() != lines[route.to()])
                .toArray(Route[]::new);

        // One side after the other, so that a large transform has the cache to itself.
        job = new SlicedJob(List.of(
                new Stage(loadSteps(), 1, step -> load(Taps.LEFT, step)),
                new Stage(fft.steps(), 1, step -> fft.forwardStep(working.array(), startOf(Taps.LEFT), step)),
                new Stage(loadSteps(), 1, step -> load(Taps.RIGHT, step)),
                new Stage(fft.steps(), 1, step -> fft.forwardStep(working.array(), startOf(Taps.RIGHT), step)),
                new Stage(bins / binsPerStep, PRODUCT_WEIGHT, this::multiply),
                new Stage(fft.steps(), 1, step -> fft.inverseStep(working.array(), startOf(Taps.RIGHT), step)),
                new Stage(fft.steps(), 1, step -> fft.inverseStep(working.array(), startOf(Taps.LEFT), step))));
    }

    static int bins(Partition run) {
        return Plan.powerOfTwoFrom(run.size());
    }

    /** The memory of a segment's buffers, its two delay lines and this many filters. */
    static long floats(Partition run, int filters) {
        return 4L * sideStride(bins(run)) + 2L * bins(run) * run.count() * (2 + filters);
    }

    /** A spectrum, and room for a kernel to read on past it. */
    private static int sideStride(int bins) {
        return 2 * bins + Kernels.WIDEST;
    }

    private int startOf(int side) {
        return working.start() + side * sideStride;
    }

    private Spectra transform(Arena arena, float[] taps, int start, int length) {
        Spectra filters = new Spectra(kernels, arena, bins, partitions);
        float[] buffer = working.array();
        int at = working.start();
        float undoFftGain = 1f / bins;
        for (int p = 0; p < partitions; p++) {
            int first = start + p * block;
            int count = Math.min(block, length - first);
            System.arraycopy(taps, first, buffer, at, count);
            Arrays.fill(buffer, at + count, at + 2 * bins, 0);
            kernels.sanitize(buffer, at, count);
            fft.forward(buffer, at);
            filters.set(p, buffer, at, undoFftGain);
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

    /**
     * Does the work that is due once the input has reached {@code time}. Call it at every tick.
     *
     * @param heardFrom the time before which no output is needed
     */
    void advance(long time, long heardFrom) {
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
            if (time + slack + block <= heardFrom) {
                pushUnheard(heardFrom);
            }
            if (slack == 0) {
                work(time);
            }
        }
    }

    /** Does the whole of a job whose output is not needed: its spectrum only has to be there for later ones. */
    private void pushUnheard(long heardFrom) {
        job.skip();
        if (blockEnd + slack + (long) block * partitions <= heardFrom) {
            return;
        }
        for (Route route : straight) {
            for (int step = 0; step < loadSteps(); step++) {
                load(route.to(), step);
            }
            fft.forward(working.array(), startOf(route.to()));
            route.line().push(working.array(), startOf(route.to()));
        }
    }

    private int loadSteps() {
        return Plan.ceilDiv(2 * bins, SAMPLES_PER_STEP);
    }

    private void work(long time) {
        int elapsed = (int) (time - blockEnd);
        if (elapsed < slack) {
            job.runShare(elapsed, slack);
            return;
        }
        job.finish();
        Arena.Slice finished = working;
        working = playing;
        playing = finished;
        playingSince = time;
    }

    /** Adds one side's output from {@code time} on, for no further than the next tick. */
    void addOutput(int side, long time, float[] sum, int at, int frames) {
        if (playingSince >= 0) {
            int from = playing.start() + side * sideStride + block + (int) (time - playingSince);
            kernels.add(playing.array(), from, sum, at, frames);
        }
    }

    private void load(int side, int step) {
        int at = startOf(side);
        int from = step * SAMPLES_PER_STEP;
        int to = Math.min(from + SAMPLES_PER_STEP, 2 * bins);
        int inputEnd = Math.max(from, Math.min(to, 2 * block));
        history[side].read(blockEnd - 2L * block + from, working.array(), at + from, inputEnd - from);
        Arrays.fill(working.array(), at + inputEnd, at + to, 0);
    }

    private void multiply(int step) {
        int from = step * binsPerStep;
        int to = from + binsPerStep;
        for (Route route : straight) {
            route.line().pushAndMultiply(route.filters(), working.array(), startOf(route.to()), from, to);
        }
        for (Route route : crossed) {
            route.line().multiplyAdd(route.filters(), working.array(), startOf(route.to()), from, to);
        }
    }
}
