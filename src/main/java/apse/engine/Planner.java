package apse.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the non-uniform engine's segments by least modelled cost. Larger partitions need fewer products per frame, but
 * every segment needs transforms of its own, and none can start before its block and some slack have gone by.
 */
final class Planner {
    /** The taps convolved directly, and so the size of the first segment. */
    private static final int HEAD = 128;

    /** Segments up to this size do their work in one go, which takes a few microseconds. */
    private static final int LARGEST_UNSLICED = 1024;

    /** Larger segments spread their work over at least this fraction of their block. */
    private static final int SLACK_DIVISOR = 8;

    /** Beyond this size the buffers grow by more than the cost falls. */
    private static final int LARGEST = 1 << 17;

    /** A larger step between segments is never the cheapest, and leaving it out keeps the search short. */
    private static final int STEEPEST_GROWTH = 32;

    /** A small price on memory, so that the leaner of two plans that are about as quick wins. */
    private static final double NANOS_PER_MEGABYTE = 0.15;

    private record Choice(List<Partition> segments, double cost) {}

    /** The search meets the same start and size by many ways. */
    private final Map<List<Integer>, Choice> known = new HashMap<>();

    private final int length;
    private final int paths;

    private Planner(int length, int paths) {
        this.length = length;
        this.paths = paths;
    }

    static Plan cheapest(int length, int paths) {
        Plan direct = Plan.direct(length);
        if (length <= HEAD) {
            return direct;
        }
        Plan partitioned =
                new Plan(HEAD, new Planner(length, paths).from(HEAD, HEAD).segments(), 0);
        CostModel costs = CostModel.REFERENCE;
        return costs.nanosPerFrame(direct, paths) < costs.nanosPerFrame(partitioned, paths) ? direct : partitioned;
    }

    /** The cheapest way to cover the taps from {@code start} on, beginning with a segment of {@code size}. */
    private Choice from(int start, int size) {
        List<Integer> key = List.of(start, size);
        Choice choice = known.get(key);
        if (choice == null) {
            choice = search(start, size);
            known.put(key, choice);
        }
        return choice;
    }

    private Choice search(int start, int size) {
        Partition all = new Partition(start, size, Plan.ceilDiv(length - start, size));
        Choice best = new Choice(List.of(all), cost(all));
        for (int next = 4 * size; next <= Math.min(LARGEST, STEEPEST_GROWTH * size); next *= 2) {
            Partition first = new Partition(start, size, Plan.ceilDiv(earliestStart(next) - start, size));
            if (first.end() >= length) {
                break;
            }
            Choice rest = from(first.end(), next);
            if (cost(first) + rest.cost() < best.cost()) {
                List<Partition> segments = new ArrayList<>(rest.segments());
                segments.add(0, first);
                best = new Choice(segments, cost(first) + rest.cost());
            }
        }
        return best;
    }

    private static int earliestStart(int size) {
        return size <= LARGEST_UNSLICED ? size : size + size / SLACK_DIVISOR;
    }

    private double cost(Partition segment) {
        double megabytes = Float.BYTES * Segment.floats(segment, paths) / 1e6;
        return CostModel.REFERENCE.nanosPerFrame(segment, paths) + NANOS_PER_MEGABYTE * megabytes;
    }
}
