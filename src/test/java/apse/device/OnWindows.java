package apse.device;

import apse.device.DeviceStatus.State;
import apse.testing.Allocations;
import apse.testing.Eventually;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** What the tests that packaging/check-windows runs have in common. */
public final class OnWindows {
    private OnWindows() {}

    /** A stand-in that the script has built from src/test/c. */
    public record StandIn(Path file, NativeLibrary library) {
        public static StandIn named(String name) {
            String folder =
                    Objects.requireNonNull(System.getProperty("apse.test.windows"), "run packaging/check-windows");
            Path file = Path.of(folder, name + ".dll").toAbsolutePath();
            return new StandIn(file, NativeLibrary.getInstance(file.toString()));
        }

        public Pointer address(String variable) {
            return library.getGlobalVariableAddress(variable);
        }

        public int get(String variable) {
            return address(variable).getInt(0);
        }

        public void set(String variable, int value) {
            address(variable).setInt(0, value);
        }

        public void reset() {
            library.getFunction("reset").invokeVoid(new Object[0]);
        }
    }

    /** The real connection, which keeps each status. */
    public static final class Played implements AutoCloseable {
        private final BlockingQueue<DeviceStatus> statuses = new LinkedBlockingQueue<>();
        private final AudioConnection connection;
        private volatile Thread audioThread;
        private final AtomicLong blocks = new AtomicLong();

        public Played(DeviceRequest request, AudioProcessor effect) {
            connection = new AudioConnection(
                    rate -> (left, right, frames) -> {
                        audioThread = Thread.currentThread();
                        effect.process(left, right, frames);
                        blocks.incrementAndGet();
                    },
                    statuses::add);
            connection.open(request);
        }

        public AudioConnection connection() {
            return connection;
        }

        public DeviceStatus await(State state) {
            return await(status -> status.state() == state);
        }

        public DeviceStatus await(Predicate<DeviceStatus> wanted) {
            try {
                return Eventually.present(
                        "a status", () -> Optional.ofNullable(statuses.poll()).filter(wanted));
            } catch (AssertionError never) {
                throw new AssertionError("The status stayed at " + connection.status(), never);
            }
        }

        public void awaitBlocks(int count) {
            long end = blocks.get() + count;
            Eventually.holds("more sound", () -> blocks.get() >= end);
        }

        /** What the audio thread allocates in a hundred blocks, once it is warm. */
        public long allocatedBytes() {
            awaitBlocks(1);
            return Allocations.steadyBytes(audioThread, () -> awaitBlocks(100));
        }

        @Override
        public void close() {
            connection.close();
        }
    }
}
