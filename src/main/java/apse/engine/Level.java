package apse.engine;

import apse.dsp.Aligned;
import apse.dsp.DelayLine;
import apse.dsp.Fft;
import apse.dsp.Kernels;
import apse.dsp.Spectra;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * One run of equal partitions, convolved by overlap-save on a frequency-domain delay line.
 *
 * <p>Each complete input block starts a job: transform the last two blocks, push that spectrum into the delay line,
 * multiply each spectrum in the line by the partition of the same age, and transform the sum back. Its second block is
 * the output, which is due after the level's slack. The job is spread evenly over that time.
 */
final class Level {
    /** The samples that one step of the job copies, or about the products that it takes: a microsecond's work. */
    private static final int STEP_SIZE = 4096;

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

    Level(Kernels kernels, Partition run, int slack, Taps taps, History[] history) {
        this.kernels = kernels;
        this.history = history;
        this.slack = slack;
        block = run.size();
        partitions = run.count();
        bins = bins(run);
        binsPerStep = Math.min(
                bins,
                Math.max(
                        Kernels.WIDEST,
                        Integer.highestOneBit(
                                2 * STEP_SIZE / (partitions * taps.paths().size()))));
        fft = kernels.fft(bins);
        sideStride = 2 * bins + Kernels.WIDEST;
        buffers = Aligned.floats(4L * sideStride);
        working = Aligned.START;
        playing = Aligned.START + 2 * sideStride;
        DelayLine[] lines = {new DelayLine(kernels, bins, partitions), new DelayLine(kernels, bins, partitions)};
        IdentityHashMap<float[], Spectra> filters = new IdentityHashMap<>();
        Function<Taps.Path, Route> route = path -> new Route(
                lines[path.from()],
                filters.computeIfAbsent(path.samples(), samples -> transform(samples, run.start())),
                path.to());
        straight = taps.paths().stream()
                .filter(path -> path.from() == path.to())
                .map(route)
                .toArray(Route[]::new);
        crossed = taps.paths().stream()
                .filter(path -> path.from() != path.to())
                .map(route)
                .toArray(Route[]::new);
        job = new SlicedJob(List.of(
                new SlicedJob.Stage(Plan.ceilDiv(2 * bins, STEP_SIZE), this::load),
                new SlicedJob.Stage(fft.steps(), this::forward),
                new SlicedJob.Stage(bins / binsPerStep, this::multiply),
                new SlicedJob.Stage(fft.steps(), this::inverse)));
    }

    static int bins(Partition run) {
        return Plan.powerOfTwoFrom(run.size());
    }

    /** The memory of a level's filters, delay lines and buffers. */
    static long bytes(Partition run, int paths) {
        return 2L * Float.BYTES * bins(run) * ((paths + 2L) * run.count() + 4);
    }

    private Spectra transform(float[] taps, int start) {
        Spectra filters = new Spectra(kernels, bins, partitions);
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

    private void load(int step) {
        int from = step * STEP_SIZE;
        int to = Math.min(from + STEP_SIZE, 2 * bins);
        int inputEnd = Math.max(from, Math.min(to, 2 * block));
        for (int side = 0; side < 2; side++) {
            int at = working + side * sideStride;
            history[side].read(blockEnd - 2L * block + from, buffers, at + from, inputEnd - from);
            Arrays.fill(buffers, at + inputEnd, at + to, 0);
        }
    }

    private void forward(int step) {
        fft.forwardStep(buffers, working, step);
        fft.forwardStep(buffers, working + sideStride, step);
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

    private void inverse(int step) {
        fft.inverseStep(buffers, working, step);
        fft.inverseStep(buffers, working + sideStride, step);
    }
}
