package apse.device.asio;

import apse.device.com.BoundCall;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.NativeSamples;
import apse.device.stream.SampleType;
import apse.device.stream.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The work in a driver's callback: the input's buffers go through the effect into the output's, with none between. */
final class AsioCycle {
    /** Longer buffers are run in parts. */
    private static final int BLOCK = 1024;

    /** USB drivers call in bursts, so a pause is a gap only if it is this much longer than two buffers. */
    private static final long BURST_NANOS = 10_000_000;

    private static final int IDLE = 0;
    private static final int RUNNING = 1;
    private static final int ENDED = 2;

    /** One channel's two buffers. */
    record Port(Asio.Halves halves, NativeSamples samples) {
        Port(Asio.Halves halves, SampleType type) {
            this(halves, new NativeSamples(type, BLOCK));
        }

        void read(int half, int from, float[] sound, int count) {
            samples.read(address(half), from, count);
            for (int i = 0; i < count; i++) {
                sound[i] = samples.get(i);
            }
        }

        void write(int half, int from, float[] sound, int count) {
            for (int i = 0; i < count; i++) {
                samples.put(i, sound[i]);
            }
            samples.write(address(half), from, count);
        }

        private long address(int half) {
            return half == 0 ? halves.first() : halves.second();
        }
    }

    private final List<Port> inputs;
    private final List<Port> outputs;
    private final int frames;
    private final long periodNanos;
    private final @Nullable BoundCall outputReady;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final float[] left = new float[BLOCK];
    private final float[] right = new float[BLOCK];
    private final AtomicInteger state = new AtomicInteger();
    private final AtomicLong cycles = new AtomicLong();
    private long lastStart;
    private volatile boolean counting;

    AsioCycle(
            List<Port> inputs,
            List<Port> outputs,
            int frames,
            int rate,
            @Nullable BoundCall outputReady,
            GuardedProcessor processor,
            AtomicLong dropouts) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.frames = frames;
        this.outputReady = outputReady;
        this.processor = processor;
        this.dropouts = dropouts;
        periodNanos = frames * 1_000_000_000L / rate;
        // A new buffer may hold anything, and the driver plays one before it asks for the first.
        for (Port output : outputs) {
            for (int done = 0; done < frames; done += BLOCK) {
                output.write(0, done, left, Math.min(BLOCK, frames - done));
                output.write(1, done, left, Math.min(BLOCK, frames - done));
            }
        }
    }

    /** A call that overlaps another, or comes after the end, does nothing. */
    void run(int half) {
        if (!state.compareAndSet(IDLE, RUNNING)) {
            return;
        }
        try {
            long start = System.nanoTime();
            for (int done = 0; done < frames; done += BLOCK) {
                runPart(half, done, Math.min(BLOCK, frames - done));
            }
            if (outputReady != null) {
                outputReady.run();
            }
            boolean late = System.nanoTime() - start > periodNanos || start - lastStart > 2 * periodNanos + BURST_NANOS;
            if (late && counting) {
                dropouts.incrementAndGet();
            }
            lastStart = start;
            cycles.incrementAndGet();
        } catch (Throwable e) {
            processor.fail(e);
        } finally {
            state.set(IDLE);
        }
    }

    private void runPart(int half, int from, int count) {
        if (inputs.isEmpty()) {
            Arrays.fill(left, 0, count, 0);
            Arrays.fill(right, 0, count, 0);
        } else {
            inputs.get(0).read(half, from, left, count);
            inputs.get(inputs.size() - 1).read(half, from, right, count);
        }
        processor.process(left, right, count);
        if (outputs.size() == 1) {
            for (int i = 0; i < count; i++) {
                left[i] = (left[i] + right[i]) / 2;
            }
        } else {
            outputs.get(1).write(half, from, right, count);
        }
        outputs.get(0).write(half, from, left, count);
    }

    long cycles() {
        return cycles.get();
    }

    /** The first calls are slow and uneven, which is no dropout. */
    void startCounting() {
        counting = true;
    }

    /** Returns when the buffers will never be touched again, so that the driver may free them. */
    void end() {
        while (state.get() != ENDED && !state.compareAndSet(IDLE, ENDED)) {
            Threads.sleep(1);
        }
    }
}
