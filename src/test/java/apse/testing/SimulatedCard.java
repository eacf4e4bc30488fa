package apse.testing;

import apse.device.Connection;
import apse.device.Connections;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.ForwardingDriver;
import apse.device.ProcessorFactory;
import apse.device.javasound.SteppedSystem;
import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The real connection, supervisor and audio thread on simulated lines. A test steps the card by hand, or lets it run
 * with a cable from its output to its input.
 */
public final class SimulatedCard implements AutoCloseable {
    public static final int RATE = SteppedSystem.RATE;
    public static final int BLOCK = 256;

    /** The round trip that the product estimates for these lines, at the buffer that Auto starts with. */
    public static final int ESTIMATE = 320;

    private final SteppedSystem system;
    private volatile GuardedProcessor processor;
    private volatile AtomicLong dropouts;
    private volatile DeviceRequest request;
    private volatile String failure;
    private volatile Thread cable;

    SimulatedCard(Supplier<DeviceList> devices) {
        system = new SteppedSystem(devices, () -> processor.isFadingOut() && !processor.hasFadedOut());
    }

    Connection connect(ProcessorFactory processors, Consumer<DeviceStatus> listener) {
        return Connections.over(CardDriver::new).create(processors, status -> {
            if (status.state() == DeviceStatus.State.CLOSED) {
                request = null;
            }
            listener.accept(status);
        });
    }

    /** What is open or being opened; null when nothing is. */
    public DeviceRequest request() {
        return request;
    }

    /** Makes the card fail with this message from now on, or with null, come back. */
    public void fail(String message) {
        failure = message;
    }

    public void dropOut() {
        dropouts.incrementAndGet();
    }

    /** Returns both outputs, in step with the inputs. Like a real card, it clips at full scale. */
    public float[][] play(float[] left, float[] right) {
        try {
            return system.play(left, right);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the left output for this signal on both inputs. */
    public float[] play(float[] input) {
        return play(input, input)[0];
    }

    /** From now on the card runs by itself, and each input hears its output through this filter, late by {@code delay}. */
    public void loopBack(int delay, float[] filter) {
        UnaryOperator<float[]> left = cable(delay, filter);
        UnaryOperator<float[]> right = cable(delay, filter);
        runInStereo(played -> new float[][] {left.apply(played[0]), right.apply(played[1])});
    }

    private static UnaryOperator<float[]> cable(int delay, float[] filter) {
        float[] coming = new float[delay + filter.length + BLOCK];
        return played -> {
            for (int i = 0; i < BLOCK; i++) {
                for (int tap = 0; played[i] != 0 && tap < filter.length; tap++) {
                    coming[delay - BLOCK + i + tap] += played[i] * filter[tap];
                }
            }
            float[] heard = Arrays.copyOf(coming, BLOCK);
            System.arraycopy(coming, BLOCK, coming, 0, coming.length - BLOCK);
            Arrays.fill(coming, coming.length - BLOCK, coming.length, 0);
            return heard;
        };
    }

    /** From now on the card runs by itself; {@code world} turns each block played on the left into the next one heard. */
    public void run(UnaryOperator<float[]> world) {
        runInStereo(played -> {
            float[] heard = world.apply(played[0]);
            return new float[][] {heard, heard};
        });
    }

    public void runInStereo(UnaryOperator<float[][]> world) {
        cable = new Thread(() -> {
            try {
                for (float[][] heard = new float[2][BLOCK]; ; TimeUnit.MILLISECONDS.sleep(1)) {
                    heard = world.apply(system.play(heard[0], heard[1]));
                }
            } catch (InterruptedException unplugged) {
                // The test is over.
            }
        });
        cable.setDaemon(true);
        cable.start();
    }

    @Override
    public void close() {
        if (cable != null) {
            cable.interrupt();
        }
    }

    private void requireWorking() throws DeviceException {
        String message = failure;
        if (message != null) {
            throw new DeviceException(message);
        }
    }

    private final class CardDriver extends ForwardingDriver {
        CardDriver() {
            super(system.driver());
        }

        @Override
        public int negotiateRate(DeviceRequest wanted) throws DeviceException {
            request = wanted;
            requireWorking();
            return real.negotiateRate(wanted);
        }

        @Override
        public Stream start(DeviceRequest wanted, int rate, GuardedProcessor guarded, AtomicLong counter)
                throws DeviceException {
            processor = guarded;
            dropouts = counter;
            Stream stream = real.start(wanted, rate, guarded, counter);
            try {
                system.awaitStandstill();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return new CardStream(stream);
        }
    }

    /** The real stream without its watchdog, which would take a clock that waits for the test for a dead device. */
    private final class CardStream implements Stream {
        private final Stream real;

        CardStream(Stream real) {
            this.real = real;
        }

        @Override
        public void check() throws DeviceException {
            requireWorking();
        }

        @Override
        public boolean needsReopening() {
            return real.needsReopening();
        }

        @Override
        public boolean prefersReopening() {
            return real.prefersReopening();
        }

        @Override
        public int bufferFrames() {
            return real.bufferFrames();
        }

        @Override
        public int roundTripFrames() {
            return real.roundTripFrames();
        }

        @Override
        public String notice() {
            return real.notice();
        }

        @Override
        public void close() {
            real.close();
        }
    }
}
