package apse.engine;

import apse.dsp.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * All that tells one engine from another.
 *
 * @param head the number of taps that are convolved directly
 * @param segments the taps after those, each run convolved by one {@link Segment}
 * @param latency the frames by which the output is late
 */
record Plan(int head, List<Partition> segments, int latency) {
    /** The frames between two slices of a segment's work: one block at the smallest common buffer size. */
    static final int TICK = Kernels.FIR_FRAMES;

    /** The most taps that a uniform segment multiplies in one go, which takes some tens of microseconds. */
    private static final int MOST_UNSLICED_TAPS = 32_768;

    /** Overlap-save is late by its block, and by this fraction more, over which it spreads the work. */
    private static final int OVERLAP_SAVE_SLACK_DIVISOR = 8;

    static Plan direct(int length) {
        return new Plan(length, List.of(), 0);
    }

    static Plan overlapSave(int length) {
        int block = roundUp(length, TICK);
        int slack = block / OVERLAP_SAVE_SLACK_DIVISOR / TICK * TICK;
        return new Plan(0, List.of(new Partition(0, block, 1)), block + slack);
    }

    static Plan uniform(int length, int size) {
        int count = ceilDiv(length, size);
        if (size <= TICK || length <= MOST_UNSLICED_TAPS) {
            return new Plan(0, List.of(new Partition(0, size, count)), size);
        }
        // Only the first partition is due at once. As a segment of their own, the others have a whole block of slack.
        return new Plan(0, List.of(new Partition(0, size, 1), new Partition(size, size, count - 1)), size);
    }

    /** The frames between a segment's input block being complete and its output being due. */
    int slack(Partition segment) {
        return segment.start() + latency - segment.size();
    }

    /** How far back in the input the plan ever reads, in frames. */
    int reach() {
        return segments.stream()
                .mapToInt(segment -> 2 * segment.size() + slack(segment))
                .reduce(head, Math::max);
    }

    /** The memory of a convolver's history, heads and segments, with this many different filters. */
    long floats(int filters) {
        return 2 * History.floats(reach())
                + Math.max(2L, filters) * roundUp(head, TICK)
                + segments.stream()
                        .mapToLong(segment -> Segment.floats(segment, filters))
                        .sum();
    }

    /** The frames between two slices of work. */
    int tick() {
        return segments.isEmpty() ? TICK : Math.min(TICK, segments.get(0).size());
    }

    List<Partition> partitions() {
        List<Partition> runs = new ArrayList<>();
        for (Partition segment : segments) {
            int last = runs.size() - 1;
            if (last >= 0 && runs.get(last).size() == segment.size()) {
                Partition run = runs.get(last);
                runs.set(last, new Partition(run.start(), run.size(), run.count() + segment.count()));
            } else {
                runs.add(segment);
            }
        }
        if (head > 0) {
            runs.add(0, new Partition(0, head, 1));
        }
        return List.copyOf(runs);
    }

    static int ceilDiv(int value, int divisor) {
        return -Math.floorDiv(-value, divisor);
    }

    static int roundUp(int value, int multiple) {
        return ceilDiv(value, multiple) * multiple;
    }

    static int powerOfTwoFrom(int value) {
        return Integer.highestOneBit(2 * value - 1);
    }
}
