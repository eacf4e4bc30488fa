package apse.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Threads;
import apse.testing.Allocations;
import apse.testing.Eventually;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The child process of {@link VirtualCardTest}: halves its input, obeys lines of text, and prints each status. */
final class PassThrough {
    private static volatile Thread audioThread;
    private static volatile long busyNanos;
    private static final AtomicLong cycles = new AtomicLong();
    private static final AtomicLong tries = new AtomicLong();

    private PassThrough() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Consumer<DeviceStatus> printer = System.out::println;
        try (AudioConnection connection =
                new AudioConnection(rate -> PassThrough::halve, printer, CountedDriver::new)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] words = line.split(" ");
                switch (words[0]) {
                    case "release" -> connection.release();
                    case "list" ->
                        System.out.println(Backend.byId(words[1]).orElseThrow().devices());
                    case "count" -> System.out.println("held " + held());
                    case "midi" -> {
                        connection.setMidiListener(System.out::println);
                        connection.setMidiSources(List.of(words).subList(1, words.length));
                    }
                    case "retries" -> awaitTwoRetries();
                    case "busy" -> busyNanos = Long.parseLong(words[1]) * 1_000_000;
                    case "dropouts" -> System.out.println("dropouts=" + connection.dropouts());
                    case "allocated" -> System.out.println("allocated " + allocated());
                    default -> connection.open(request(words));
                }
            }
        }
    }

    /** Back end, device, first channel, channel count and buffer; then perhaps the first output channel and their count. */
    private static DeviceRequest request(String[] words) {
        String device = words[1].equals("-") ? null : words[1];
        InputChannels channels = new InputChannels(Integer.parseInt(words[2]), Integer.parseInt(words[3]));
        Backend backend = Backend.byId(words[0]).orElseThrow();
        OutputChannels outputs = words.length > 5
                ? new OutputChannels(Integer.parseInt(words[5]), Integer.parseInt(words[6]))
                : OutputChannels.STEREO;
        return new DeviceRequest(
                backend, device, device, channels, DeviceRequest.AUTO, Integer.parseInt(words[4]), outputs);
    }

    /** The second is over when a third has begun. */
    private static void awaitTwoRetries() {
        long end = tries.get() + 3;
        Eventually.holds("it tries again", () -> tries.get() >= end);
        System.out.println("retried");
    }

    private static final class CountedDriver extends ForwardingDriver {
        CountedDriver(Backend backend) {
            super(backend.driver());
        }

        @Override
        public int negotiateRate(DeviceRequest request) throws DeviceException {
            tries.incrementAndGet();
            return real.negotiateRate(request);
        }

        @Override
        public apse.device.stream.Stream start(
                DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
                throws DeviceException {
            return real.start(request, rate, processor, dropouts);
        }
    }

    private static long allocated() {
        awaitCycles();
        return Allocations.steadyBytes(audioThread, PassThrough::awaitCycles);
    }

    private static void awaitCycles() {
        for (long end = cycles.get() + 20; cycles.get() < end; ) {
            Threads.sleep(10);
        }
    }

    private static String held() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
            long sockets = files.filter(PassThrough::isSocket).count();
            return sockets + " sockets, " + Thread.activeCount() + " threads";
        }
    }

    private static boolean isSocket(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString().startsWith("socket");
        } catch (IOException e) {
            return false;
        }
    }

    private static void halve(float[] left, float[] right, int frames) {
        audioThread = Thread.currentThread();
        cycles.incrementAndGet();
        for (long start = System.nanoTime(); System.nanoTime() - start < busyNanos; ) {
            Thread.onSpinWait();
        }
        for (int i = 0; i < frames; i++) {
            left[i] /= 2;
            right[i] /= 2;
        }
    }
}
