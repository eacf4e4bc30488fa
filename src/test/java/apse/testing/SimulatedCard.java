package apse.testing;

import apse.device.AudioProcessor;
import apse.device.Connection;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.ProcessorFactory;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Stands in for the devices. A test steps it by hand, or lets it run with a cable from its output to its input. */
public final class SimulatedCard implements Connection {
    public static final int RATE = 48_000;
    public static final int BLOCK = 256;
    public static final int ESTIMATE = 480;

    private final ExecutorService supervisor = Executors.newSingleThreadExecutor();
    private final AtomicLong dropouts = new AtomicLong();
    private ProcessorFactory processors;
    private Consumer<DeviceStatus> listener;
    private volatile AudioProcessor processor;
    private volatile DeviceRequest request;
    private volatile DeviceStatus status = new DeviceStatus(DeviceStatus.State.CLOSED, "", 0, 0, 0);
    private volatile String failure;
    private volatile Thread cable;

    public Connection connect(ProcessorFactory factory, Consumer<DeviceStatus> statusListener) {
        processors = factory;
        listener = statusListener;
        return this;
    }

    /** What is open; null when nothing is. */
    public DeviceRequest request() {
        return request;
    }

    /** Makes the card fail with this message from now on, or with null, come back. */
    public void fail(String message) {
        failure = message;
        open(request);
    }

    public void dropOut() {
        dropouts.incrementAndGet();
    }

    /** Returns the left output for this signal on both inputs. */
    public float[] play(float[] input) {
        float[] output = new float[input.length];
        for (int at = 0; at < input.length; at += BLOCK) {
            float[] block = Arrays.copyOfRange(input, at, Math.min(input.length, at + BLOCK));
            process(block);
            System.arraycopy(block, 0, output, at, block.length);
        }
        return output;
    }

    /** From now on the card runs by itself, and its input hears its left output through this filter, late by {@code delay}. */
    public void loopBack(int delay, float[] filter) {
        run(new UnaryOperator<>() {
            private final float[] coming = new float[delay + filter.length + BLOCK];

            @Override
            public float[] apply(float[] played) {
                for (int i = 0; i < BLOCK; i++) {
                    for (int tap = 0; played[i] != 0 && tap < filter.length; tap++) {
                        coming[delay - BLOCK + i + tap] += played[i] * filter[tap];
                    }
                }
                float[] heard = Arrays.copyOf(coming, BLOCK);
                System.arraycopy(coming, BLOCK, coming, 0, coming.length - BLOCK);
                Arrays.fill(coming, coming.length - BLOCK, coming.length, 0);
                return heard;
            }
        });
    }

    /** From now on the card runs by itself; {@code world} turns each block played into the next block heard. */
    public void run(UnaryOperator<float[]> world) {
        cable = new Thread(() -> {
            float[] block = new float[BLOCK];
            while (!Thread.interrupted()) {
                process(block);
                block = world.apply(block);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        });
        cable.setDaemon(true);
        cable.start();
    }

    private synchronized void process(float[] block) {
        if (processor == null || !request.channels().isOpen()) {
            Arrays.fill(block, 0);
        }
        if (processor != null) {
            processor.process(block, block.clone(), block.length);
        }
    }

    @Override
    public void open(DeviceRequest wanted) {
        supervisor.execute(() -> {
            stop(wanted);
            if (wanted == null) {
                publish(new DeviceStatus(DeviceStatus.State.CLOSED, "", 0, 0, 0));
            } else if (failure != null) {
                publish(new DeviceStatus(DeviceStatus.State.FAILED, failure, 0, 0, 0));
            } else {
                publish(new DeviceStatus(DeviceStatus.State.OPENING, "", 0, 0, 0));
                int rate = wanted.rate() == DeviceRequest.AUTO ? RATE : wanted.rate();
                processor = processors.prepare(rate);
                publish(new DeviceStatus(DeviceStatus.State.RUNNING, "", rate, BLOCK, ESTIMATE));
            }
        });
    }

    private synchronized void stop(DeviceRequest next) {
        processor = null;
        request = next;
    }

    private void publish(DeviceStatus next) {
        status = next;
        listener.accept(next);
    }

    @Override
    public void release() {
        open(null);
    }

    @Override
    public DeviceStatus status() {
        return status;
    }

    @Override
    public long dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {
        supervisor.shutdown();
        stop(null);
        if (cable != null) {
            cable.interrupt();
        }
    }
}
