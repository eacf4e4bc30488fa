package apse.app.bench;

import apse.engine.Capacity;
import apse.engine.Convolver;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Warmup;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Measures what each engine costs at each length of response, in stereo at 48 kHz.
 *
 * <p>It keeps one core busy for some fifteen seconds. Only the calling thread's CPU time counts, so sound and a window
 * in the same process do not add to the figures. A point that would take too long or too much memory is left out,
 * never estimated.
 */
public final class Showdown {
    /** The lengths of response that a full showdown measures. */
    public static final List<Double> IR_SECONDS = List.of(0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 60.0);

    /** Long enough for a thread clock that moves in steps of 16 ms, as on Windows. */
    private static final Duration PER_POINT = Duration.ofMillis(250);

    /** No point is begun after this, so that even a slow machine finishes within a minute. */
    private static final Duration LAST_START = Duration.ofSeconds(45);

    /** In cores. A point this far past the real-time limit has nothing more to say. */
    private static final double MOST_LOAD = 10;

    /** One measurement. {@code cpuPercent} is of one core, so 100 is the real-time limit. */
    public record Point(Engine engine, double irSeconds, double cpuPercent, int latencyFrames) {
        public double latencyMillis() {
            return 1000.0 * latencyFrames / Job.RATE;
        }
    }

    /** For each length, a job for each engine. */
    private final List<List<Job>> jobs;

    private final Duration perPoint;

    /** Blocks of 64 frames, and the uniform engine at its default partition size. */
    public Showdown() {
        this(IR_SECONDS, Job.DEFAULT_BLOCK, EngineSpec.DEFAULT_PARTITION);
    }

    public Showdown(List<Double> irSeconds, int block, int partition) {
        this(irSeconds, block, partition, PER_POINT);
    }

    Showdown(List<Double> irSeconds, int block, int partition, Duration perPoint) {
        jobs = irSeconds.stream()
                .map(seconds -> Arrays.stream(Engine.values())
                        .map(engine -> new EngineSpec(engine, partition))
                        .map(spec -> new Job(spec, seconds, block, Job.Routing.STEREO, Job.Signal.NOISE))
                        .toList())
                .toList();
        this.perPoint = perPoint;
    }

    /**
     * Measures on the calling thread, shortest response first, and returns all points.
     *
     * @param listener gets each point as it is measured
     * @param progress gets the share that is done, from 0 to 1
     * @throws InterruptedException if the thread is interrupted, which is the way to cancel
     */
    public List<Point> run(Consumer<Point> listener, DoubleConsumer progress) throws InterruptedException {
        long lastStart = System.nanoTime() + LAST_START.toNanos();
        progress.accept(0);
        Warmup.run();
        List<Point> points = new ArrayList<>();
        int done = 0;
        for (List<Job> sameLength : jobs) {
            Material material = new Material(sameLength.get(0));
            for (Job job : sameLength) {
                if (System.nanoTime() < lastStart && Capacity.fits(job.spec(), material.taps, Job.RATE, MOST_LOAD)) {
                    Point point = measure(job, material);
                    points.add(point);
                    listener.accept(point);
                }
                progress.accept((double) ++done / (jobs.size() * sameLength.size()));
            }
        }
        return List.copyOf(points);
    }

    /** A header, and a row for each point. */
    public static String csv(List<Point> points) {
        StringBuilder text = new StringBuilder("engine,ir_seconds,cpu_percent,latency_frames,latency_ms\n");
        for (Point point : points) {
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%s,%.4f,%d,%.2f\n",
                    point.engine().id(),
                    point.irSeconds(),
                    point.cpuPercent(),
                    point.latencyFrames(),
                    point.latencyMillis()));
        }
        return text.toString();
    }

    private Point measure(Job job, Material material) throws InterruptedException {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Convolver convolver = job.spec().create(material.taps);
        Trial trial = new Trial(job, material, convolver);
        trial.fill(perPoint.dividedBy(2));
        trial.play(perPoint.dividedBy(4));
        long cpuStart = threads.getCurrentThreadCpuTime();
        double audioSeconds = trial.play(perPoint);
        double cpuSeconds = (threads.getCurrentThreadCpuTime() - cpuStart) / 1e9;
        trial.check();
        return new Point(job.spec().engine(), job.irSeconds(), 100 * cpuSeconds / audioSeconds, convolver.latency());
    }
}
