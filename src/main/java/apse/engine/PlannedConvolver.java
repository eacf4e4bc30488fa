package apse.engine;

import apse.dsp.Arena;
import apse.dsp.Kernels;
import java.util.Arrays;

/** Carries out a {@link Plan}: the output is the sum of the direct head and of every level. */
final class PlannedConvolver implements Convolver {
    /** The room for one side in {@link #sums}; the kernels may write past the frames asked for. */
    private static final int SIDE = Kernels.FIR_FRAMES;

    private final History[] history;
    private final Head[] heads;
    private final Level[] levels;
    private final float[] sums;
    private final int sumsAt;
    private final int tick;
    private final int latency;
    private long time;

    PlannedConvolver(Kernels kernels, Plan plan, Taps taps) {
        tick = plan.tick();
        latency = plan.latency();
        // Arrays compare by identity, so a mono filter counts once.
        int filters =
                (int) taps.paths().stream().map(Taps.Path::samples).distinct().count();
        Arena arena = new Arena(plan.floats(filters) + 2 * SIDE);
        Arena.Slice slice = arena.take(2 * SIDE);
        sums = slice.array();
        sumsAt = slice.start();
        history = new History[] {new History(kernels, arena, plan.reach()), new History(kernels, arena, plan.reach())};
        heads = taps.paths().stream()
                .filter(path -> plan.head() > 0)
                .map(path -> new Head(kernels, path, plan.head(), history[path.from()]))
                .toArray(Head[]::new);
        levels = plan.levels().stream()
                .map(run -> new Level(kernels, arena, run, plan.slack(run), taps, history))
                .toArray(Level[]::new);
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        for (int at = 0; at < frames; ) {
            int untilTick = levels.length == 0 ? tick : tick - (int) (time & (tick - 1));
            int count = Math.min(frames - at, untilTick);
            history[Taps.LEFT].write(time, left, at, count);
            history[Taps.RIGHT].write(time, right, at, count);
            sumOutputs(count);
            System.arraycopy(sums, sumsAt, left, at, count);
            System.arraycopy(sums, sumsAt + SIDE, right, at, count);
            at += count;
            time += count;
            if (count == untilTick) {
                for (Level level : levels) {
                    level.advance(time);
                }
            }
        }
    }

    private void sumOutputs(int frames) {
        Arrays.fill(sums, sumsAt, sumsAt + 2 * SIDE, 0);
        for (Level level : levels) {
            level.addOutput(Taps.LEFT, time, sums, sumsAt, frames);
            level.addOutput(Taps.RIGHT, time, sums, sumsAt + SIDE, frames);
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
        for (Level level : levels) {
            level.reset();
        }
    }
}
