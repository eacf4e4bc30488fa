package apse.app.bench;

import apse.dsp.Decibels;
import apse.engine.Convolver;
import apse.engine.Engine;
import apse.engine.Partition;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Plays a job's material through an engine as fast as it will go, and checks what comes out. */
final class Trial {
    /** A correct engine is some 30 dB better; the margin is for the luck of a small sample. */
    private static final double MOST_ERROR_DB = -90;

    private static final int CHECKED_FRAMES = 8;

    /** The clock and the interrupt flag are read about this often, in frames, or once in each longer block. */
    private static final int FRAMES_PER_LOOK = 1024;

    private final Material material;
    private final Convolver convolver;
    private final float[] left;
    private final float[] right;
    private final Job job;

    /** The engine's work repeats after its largest partition; a fair average covers whole cycles. */
    private final int cycle;

    private long time;

    Trial(Job job, Material material, Convolver convolver) {
        this.job = job;
        this.material = material;
        this.convolver = convolver;
        left = new float[job.block()];
        right = new float[job.block()];
        cycle = job.spec().engine() == Engine.DIRECT
                ? 1
                : job.spec().partitions(material.taps).stream()
                        .mapToInt(Partition::size)
                        .max()
                        .orElseThrow();
    }

    /** Plays until the delay lines are full. An engine too slow to get there within the limit costs the same anyway. */
    void fill(Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        while (time < convolver.latency()
                || (time < convolver.latency() + material.taps.length() && System.nanoTime() < end)) {
            playFrames(FRAMES_PER_LOOK);
        }
    }

    /** Plays whole cycles for at least this long, and returns the seconds of sound that they held. */
    double play(Duration least) throws InterruptedException {
        long start = time;
        long end = System.nanoTime() + least.toNanos();
        do {
            playFrames(Math.max(cycle, FRAMES_PER_LOOK));
        } while (System.nanoTime() < end);
        return (double) (time - start) / Job.RATE;
    }

    /** Times each call of the engine until the array is full or the time is up, and returns the times, sorted. */
    int[] timeBlocks(int most, Duration limit) throws InterruptedException {
        int[] nanos = new int[most];
        int count = 0;
        long start = time;
        long end = System.nanoTime() + limit.toNanos();
        for (long after = end - 1; count < most && (after < end || time - start < cycle); ) {
            stopIfInterrupted();
            material.read(time, left, right);
            long before = System.nanoTime();
            convolver.process(left, right, left.length);
            after = System.nanoTime();
            time += left.length;
            nanos[count++] = (int) Math.min(Integer.MAX_VALUE, after - before);
        }
        Arrays.sort(nanos, 0, count);
        return Arrays.copyOf(nanos, count);
    }

    /** The error of the stream's next few frames in dB. Throws if they are not the convolution. */
    double check() throws InterruptedException {
        long first = time;
        if (job.signal() == Job.Signal.SILENCE) {
            // Silence would prove nothing: go on to where the next burst rings.
            first += Math.floorMod(convolver.latency() + material.taps.length() / 2 - time, material.period);
        }
        double signal = 0;
        double error = 0;
        for (long frame = first; frame < first + CHECKED_FRAMES; frame++) {
            playFrames((int) (frame + 1 - time));
            int index = (int) (frame - (time - left.length));
            for (int side = 0; side < 2; side++) {
                double exact = material.exactOutput(side, frame - convolver.latency());
                signal += exact * exact;
                error += Math.pow((side == 0 ? left : right)[index] - exact, 2);
            }
        }
        double errorDb = Decibels.ofPower(error / signal);
        if (!(errorDb < MOST_ERROR_DB)) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "The %s engine's output is wrong: its error is %.0f dB",
                    job.spec().engine().id(),
                    errorDb));
        }
        return errorDb;
    }

    private void playFrames(int least) throws InterruptedException {
        stopIfInterrupted();
        for (long end = time + least; time < end; time += left.length) {
            material.read(time, left, right);
            convolver.process(left, right, left.length);
        }
    }

    private static void stopIfInterrupted() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException("The measurement was cancelled");
        }
    }
}
