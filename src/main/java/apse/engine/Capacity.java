package apse.engine;

import apse.dsp.SlabPool;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Tells beforehand what an engine would cost on this machine. The first call warms the engines up and times the kernels,
 * so make it in the background; later calls are quick.
 */
public final class Capacity {
    /** The fade covers this fraction of what is kept, so that the cut sounds like a decay and not like a gate. */
    private static final int FADE_DIVISOR = 4;

    /** One engine may fill this fraction of the heap: the one before it is still ringing out. */
    private static final int HEAP_DIVISOR = 3;

    /**
     * What an engine would make of a response.
     *
     * @param load the share of one core, where 1 is all of it
     */
    public record Estimate(int latency, double load, long bytes, List<Partition> partitions) {}

    private Capacity() {}

    /** For a response of this length with two or four {@link Taps#paths}, which need not exist yet. */
    public static Estimate estimate(EngineSpec spec, int length, int paths, int rate) {
        Plan plan = spec.plan(length, paths);
        return new Estimate(
                plan.latency(), load(plan, paths, rate), Float.BYTES * plan.floats(paths), plan.partitions());
    }

    /** The share of one core that the engine needs at this sample rate, where 1 is all of it. */
    public static double load(EngineSpec spec, Taps taps, int rate) {
        return estimate(spec, taps.length(), taps.paths().size(), rate).load();
    }

    /** Whether the engine can play all of the taps within {@code maxLoad} and the memory there is. */
    public static boolean fits(EngineSpec spec, Taps taps, int rate, double maxLoad) {
        return fits(spec, taps.length(), taps.paths().size(), rate, maxLoad);
    }

    /** The memory that the engine takes for these taps. */
    public static long bytes(EngineSpec spec, Taps taps) {
        return Float.BYTES
                * spec.plan(taps.length(), taps.paths().size())
                        .floats(taps.paths().size());
    }

    /** The same taps if they fit, and otherwise as much of their start as does, with a faded end. */
    public static Taps playable(EngineSpec spec, Taps taps, int rate, double maxLoad) {
        int length = playableLength(spec, taps.length(), taps.paths().size(), rate, maxLoad);
        if (length == taps.length()) {
            return taps;
        }
        IdentityHashMap<float[], float[]> starts = new IdentityHashMap<>();
        Taps start = Taps.of(taps.paths().stream()
                .map(path -> starts.computeIfAbsent(path.samples(), samples -> Arrays.copyOf(samples, length)))
                .toArray(float[][]::new));
        starts.values().forEach(samples -> fadeEnd(samples, length));
        return start;
    }

    /** How many taps {@link #playable} would keep. */
    public static int playableLength(EngineSpec spec, int length, int paths, int rate, double maxLoad) {
        if (fits(spec, length, paths, rate, maxLoad)) {
            return length;
        }
        int fitting = Math.min(length, Plan.TICK);
        int tooLong = length;
        while (tooLong - fitting > 1) {
            int middle = (fitting + tooLong) >>> 1;
            if (fits(spec, middle, paths, rate, maxLoad)) {
                fitting = middle;
            } else {
                tooLong = middle;
            }
        }
        return fitting;
    }

    /**
     * Times the kernels now, which the first estimate would otherwise do, and leaves the 50 MB that this takes in the pool.
     * Returns false if they have been timed already.
     */
    public static boolean calibrate(SlabPool pool) {
        return Calibration.runOnce(pool);
    }

    /** Fades a response that is cut to {@code length}, as {@link #playable} does. */
    public static void fadeEnd(float[] samples, int length) {
        int fade = length / FADE_DIVISOR;
        for (int i = 0; i < fade; i++) {
            samples[length - 1 - i] *= (float) (0.5 - 0.5 * Math.cos(Math.PI * i / fade));
        }
    }

    private static double load(Plan plan, int paths, int rate) {
        return Calibration.model().nanosPerFrame(plan, paths) * rate / 1e9;
    }

    private static boolean fits(EngineSpec spec, int length, int paths, int rate, double maxLoad) {
        Plan plan = spec.plan(length, paths);
        return load(plan, paths, rate) <= maxLoad
                && Float.BYTES * plan.floats(paths) <= Runtime.getRuntime().maxMemory() / HEAP_DIVISOR;
    }
}
