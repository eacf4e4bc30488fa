package apse.engine;

import apse.dsp.Arena;
import apse.dsp.Kernels;
import java.util.List;

/**
 * An engine with its settings: where convolvers come from.
 *
 * @param partition the partition size in frames, a power of two; only {@link Engine#UNIFORM} uses it
 */
public record EngineSpec(Engine engine, int partition) {
    public static final int MIN_PARTITION = 16;
    public static final int MAX_PARTITION = 16_384;
    public static final int DEFAULT_PARTITION = 1024;

    public EngineSpec {
        if (partition < MIN_PARTITION || partition > MAX_PARTITION || Integer.bitCount(partition) != 1) {
            throw new IllegalArgumentException("The partition size must be a power of two from " + MIN_PARTITION
                    + " to " + MAX_PARTITION + " frames, not " + partition);
        }
    }

    public static EngineSpec of(Engine engine) {
        return new EngineSpec(engine, DEFAULT_PARTITION);
    }

    /** Allocates and transforms the taps, so call it off the audio thread. */
    public Convolver create(Taps taps) {
        return new PlannedConvolver(Kernels.active(), plan(taps), taps);
    }

    /** The same in the arena's memory. It keeps no hold of the taps' arrays. */
    public Convolver create(Taps taps, Arena arena) {
        return new PlannedConvolver(Kernels.active(), plan(taps), taps, arena);
    }

    /** The {@link Convolver#latency} that {@link #create} would give. */
    public int latency(Taps taps) {
        return plan(taps).latency();
    }

    /** How the engine cuts these taps up, in order. Taps that are convolved directly count as one partition. */
    public List<Partition> partitions(Taps taps) {
        return plan(taps).partitions();
    }

    Plan plan(Taps taps) {
        return plan(taps.length(), taps.paths().size());
    }

    Plan plan(int length, int paths) {
        return switch (engine) {
            case DIRECT -> Plan.direct(length);
            case OVERLAP_SAVE -> Plan.overlapSave(length);
            case UNIFORM -> Plan.uniform(length, partition);
            case NON_UNIFORM -> Planner.cheapest(length, paths);
        };
    }
}
