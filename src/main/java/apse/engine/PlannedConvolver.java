package apse.engine;

import apse.dsp.Arena;
import apse.dsp.Kernels;
import java.util.Arrays;

/** Carries out a {@link Plan}: the output is the sum of the direct head and of every segment. */
final class PlannedConvolver implements Convolver {
    /** The room for one side in {@link #sums}; the kernels may write past the frames asked for. */
    private static final int SIDE = Kernels.FIR_FRAMES;

    private final History[] history;
    private final Head[] heads;
    private final Segment[] segments;
    private final float[] sums;
    private final int sumsAt;
    private final int tick;
    private final int latency;
    private long time;

    PlannedConvolver(Kernels kernels, Plan plan, Taps taps) {
        this(kernels, plan, taps, new Arena(plan.floats(filtersOf(taps)) + 2 * SIDE));
    }

    PlannedConvolver(Kernels kernels, Plan plan, Taps taps, Arena arena) {
        tick = plan.tick();
        latency = plan.latency();
        Arena.Slice slice = arena.take(2 * SIDE);
        sums = slice.array();
        sumsAt = slice.start();
        history = new History[] {new History(kernels, arena, plan.reach()), new History(kernels, arena, plan.reach())};
        heads = taps.paths().stream()
                .filter(path -> plan.head() > 0)
                .map(path -> new Head(kernels, arena, path, plan.head(), history[path.from()]))
                .toArray(Head[]::new);
        segments = plan.segments().stream()
                .map(run -> new Segment(kernels, arena, run, plan.slack(run), taps, history))
                .toArray(Segment[]::new);
    }

    /** Arrays compare by identity, so a mono filter counts once. */
    private static int filtersOf(Taps taps) {
        return (int) taps.paths().stream().map(Taps.Path::samples).distinct().count();
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        for (int at = 0; at < frames; ) {
            int count = write(left, right, at, frames);
            sumOutputs(count);
            System.arraycopy(sums, sumsAt, left, at, count);
            System.arraycopy(sums, sumsAt + SIDE, right, at, count);
            at += count;
            advance(count, 0);
        }
    }

    @Override
    public void prime(float[] left, float[] right, int frames, long stillToPrime) {
        long heardFrom = time + frames + stillToPrime;
        for (int at = 0; at < frames; ) {
            int count = write(left, right, at, frames);
            at += count;
            advance(count, heardFrom);
        }
    }

    /** Remembers the input up to the next tick, and returns how many frames that was. */
    private int write(float[] left, float[] right, int at, int frames) {
        int count = Math.min(frames - at, segments.length == 0 ? tick : tick - (int) (time & (tick - 1)));
        history[Taps.LEFT].write(time, left, at, count);
        history[Taps.RIGHT].write(time, right, at, count);
        return count;
    }

    private void advance(int frames, long heardFrom) {
        time += frames;
        if ((time & (tick - 1)) == 0) {
            for (Segment segment : segments) {
                segment.advance(time, heardFrom);
            }
        }
    }

    private void sumOutputs(int frames) {
        Arrays.fill(sums, sumsAt, sumsAt + 2 * SIDE, 0);
        for (Segment segment : segments) {
            segment.addOutput(Taps.LEFT, time, sums, sumsAt, frames);
            segment.addOutput(Taps.RIGHT, time, sums, sumsAt + SIDE, frames);
        }
        for (Head head : heads) {
            head.addOutput(time, sums, sumsAt + head.side() * SIDE, frames);
        }
    }

    @Override
    public int latency() {
        return latency;
    }

    @Override
    public void reset() {
        time = 0;
        for (History side : history) {
            side.reset();
        }
        for (Segment segment : segments) {
            segment.reset();
        }
    }
}
