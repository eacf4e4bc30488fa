package apse.engine;

import apse.dsp.Kernels;
import apse.testing.Signals;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;

/** Run in a JVM of its own: warms up once, plays what the warm-up never saw, and prints what came of it. */
final class ColdStart implements Convolver {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static long allocated;

    private final Convolver counted;

    private ColdStart(Convolver counted) {
        this.counted = counted;
    }

    public static void main(String[] args) {
        Warmup.run();
        Random random = new Random(1);
        double errorDb = Double.NEGATIVE_INFINITY;
        for (Engine engine : Engine.values()) {
            int longest = engine == Engine.NON_UNIFORM ? 150_000 : engine == Engine.DIRECT ? 3000 : 35_000;
            for (int length : new int[] {1, 17, 130, 1 + random.nextInt(longest), longest}) {
                int partition = length > 10_000 ? 512 : EngineSpec.MIN_PARTITION << random.nextInt(8);
                Taps taps = Streams.room(1 << random.nextInt(3), length);
                Convolver convolver = new ColdStart(new EngineSpec(engine, partition).create(taps));
                playOddities(convolver);
                convolver.reset();
                errorDb = Math.max(
                        errorDb, Streams.errorDb(convolver, taps, Streams.noise(20_000), Streams.randomBlocks(length)));
            }
        }
        System.out.println("kernel=" + Kernels.active().name());
        System.out.println("reason=" + Kernels.active().fallbackReason().orElse(""));
        System.out.println("error=" + errorDb);
        System.out.println("allocated=" + allocated);
    }

    private static void playOddities(Convolver convolver) {
        float[] odd = Signals.decayingNoise(3000, 1000, 1);
        Arrays.fill(odd, 100, 140, Float.NaN);
        Arrays.fill(odd, 200, 240, Float.MAX_VALUE);
        convolver.process(odd, odd.clone(), odd.length);
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        counted.process(left, right, frames);
        allocated += THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    @Override
    public int latency() {
        return counted.latency();
    }

    @Override
    public void reset() {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        counted.reset();
        allocated += THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
