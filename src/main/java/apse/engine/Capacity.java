package apse.engine;

import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Tells beforehand what an engine would cost on this machine. The first call warms the engines up and times the kernels,
 * so make it in the background; later calls are quick.
 */
public final class Capacity {
    /** The fade covers this fraction of what is kept, so that the cut sounds like a decay and not like a gate. */
    private static final int FADE_DIVISOR = 4;

    /** One engine may fill this fraction of the heap: the one before it is still ringing out. */
    private static final int HEAP_DIVISOR = 3;

    private Capacity() {}

    /** The share of one core that the engine needs at this sample rate, where 1 is all of it. */
    public static double load(EngineSpec spec, Taps taps, int rate) {
        return load(spec.plan(taps.length(), taps), taps, rate);
    }

    /** Whether the engine can play all of the taps within {@code maxLoad} and the memory there is. */
    public static boolean fits(EngineSpec spec, Taps taps, int rate, double maxLoad) {
        return fits(spec.plan(taps.length(), taps), taps, rate, maxLoad);
    }

    /** The memory that the engine takes for these taps. */
    public static long bytes(EngineSpec spec, Taps taps) {
        return Float.BYTES * spec.plan(taps.length(), taps).floats(taps.paths().size());
    }

    /** The same taps if they fit, and otherwise as much of their start as does, with a faded end. */
    public static Taps playable(EngineSpec spec, Taps taps, int rate, double maxLoad) {
        if (fits(spec, taps, rate, maxLoad)) {
            return taps;
        }
        int fitting = Math.min(taps.length(), Plan.TICK);
        int tooLong = taps.length();
        while (tooLong - fitting > 1) {
            int middle = (fitting + tooLong) >>> 1;
            if (fits(spec.plan(middle, taps), taps, rate, maxLoad)) {
                fitting = middle;
            } else {
                tooLong = middle;
            }
        }
        return fitting == taps.length() ? taps : fadedStart(taps, fitting);
    }

    private static double load(Plan plan, Taps taps, int rate) {
        return Calibration.model().nanosPerFrame(plan, taps.paths().size()) * rate / 1e9;
    }

    private static boolean fits(Plan plan, Taps taps, int rate, double maxLoad) {
        return load(plan, taps, rate) <= maxLoad
                && Float.BYTES * plan.floats(taps.paths().size())
                        <= Runtime.getRuntime().maxMemory() / HEAP_DIVISOR;
    }

    private static Taps fadedStart(Taps taps, int length) {
        IdentityHashMap<float[], float[]> faded = new IdentityHashMap<>();
        return Taps.of(taps.paths().stream()
                .map(path -> faded.computeIfAbsent(path.samples(), samples -> fadedStart(samples, length)))
                .toArray(float[][]::new));
    }

    private static float[] fadedStart(float[] samples, int length) {
        float[] start = Arrays.copyOf(samples, length);
        int fade = length / FADE_DIVISOR;
        for (int i = 0; i < fade; i++) {
            start[length - 1 - i] *= (float) (0.5 - 0.5 * Math.cos(Math.PI * i / fade));
        }
        return start;
    }
}
