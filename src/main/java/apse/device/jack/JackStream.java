package apse.device.jack;

import apse.device.DeviceRequest;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.JackClients;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import apse.device.stream.Watchdog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackProcessCallback;

/** The effect inside the server's own cycle, which adds no buffer to the server's. */
final class JackStream implements Stream {
    /** Longer periods are run in parts. */
    private static final int BLOCK = 1024;

    /** Listing the ports costs more than all else that the supervisor does, so only some checks do it. */
    private static final int CHECKS_PER_GRAPH_LOOK = 5;

    private final Client client;
    private final DeviceRequest request;
    private final Route route;
    private final int rate;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final Client.Port[] inputs;
    private final Client.Port[] outputs;
    private final JackProcessCallback callback = this::cycle;
    private final float[][] sides = new float[2][BLOCK];
    private final Watchdog watchdog = new Watchdog();
    private final AtomicLong cycles = new AtomicLong();
    private int checks;
    private int latency;
    private int lastFrames;
    private long lastCycleEnd;
    private volatile boolean connected;

    JackStream(
            Client client,
            DeviceRequest request,
            Route route,
            int rate,
            GuardedProcessor processor,
            AtomicLong dropouts)
            throws DeviceException {
        this.client = client;
        this.request = request;
        this.rate = rate;
        this.processor = processor;
        this.dropouts = dropouts;
        this.route = route;
        inputs = route.sources().isEmpty() ? new Client.Port[0] : register("in", Direction.INPUT);
        outputs = register("out", Direction.OUTPUT);
    }

    private Client.Port[] register(String prefix, Direction direction) throws DeviceException {
        return new Client.Port[] {
            client.register(prefix + "_left", direction), client.register(prefix + "_right", direction)
        };
    }

    void start() throws DeviceException {
        client.activate(callback);
        for (int side = 0; side < inputs.length; side++) {
            inputs[side].connect(route.sources().get(side));
        }
        for (int side = 0; side < outputs.length; side++) {
            outputs[side].connect(route.sinks().get(side));
        }
        connected = true;
        JackClients.add(this, cycles::get);
    }

    private int cycle(int frames) {
        boolean playing = connected;
        for (int done = 0; done < frames; done += BLOCK) {
            int count = Math.min(BLOCK, frames - done);
            long offset = (long) done * Float.BYTES;
            for (int side = 0; side < 2; side++) {
                if (playing && inputs.length > 0) {
                    inputs[side].buffer(frames).read(offset, sides[side], 0, count);
                } else {
                    Arrays.fill(sides[side], 0, count, 0);
                }
            }
            if (playing) {
                processor.process(sides[0], sides[1], count);
            }
            for (int side = 0; side < 2; side++) {
                outputs[side].buffer(frames).write(offset, sides[side], 0, count);
            }
        }
        countIfLate(playing ? frames : 0);
        cycles.incrementAndGet();
        return 0;
    }

    /** A card has one period in hand, so a cycle that ends a whole period late is a gap. */
    private void countIfLate(int frames) {
        long now = System.nanoTime();
        if (frames > 0 && frames == lastFrames && now - lastCycleEnd > 2_000_000_000L * frames / rate) {
            dropouts.incrementAndGet();
        }
        lastFrames = frames;
        lastCycleEnd = now;
    }

    @Override
    public void check() throws DeviceException {
        if (watchdog.hasStopped(cycles.get())) {
            throw new DeviceException(processor.isRunning() ? GuardedProcessor.STUCK : "The JACK server has stopped");
        }
        if (checks++ % CHECKS_PER_GRAPH_LOOK == 0) {
            route.requirePresent(client);
        }
        latency = outputs[0].latencyFrames() + (inputs.length == 0 ? 0 : inputs[0].latencyFrames());
    }

    @Override
    public boolean needsReopening() {
        return client.rate() != rate;
    }

    @Override
    public int bufferFrames() {
        return client.period();
    }

    /** A loop through another client, which reports no latency, still takes one period. */
    @Override
    public int roundTripFrames() {
        return Math.max(client.period(), latency);
    }

    @Override
    public String notice() {
        List<String> overrides = new ArrayList<>();
        if (request.rate() != DeviceRequest.AUTO && request.rate() != rate) {
            overrides.add("the rate to " + rate + " Hz");
        }
        if (request.buffer() != DeviceRequest.AUTO && request.buffer() != client.period()) {
            overrides.add("the buffer to " + client.period() + " frames");
        }
        return overrides.isEmpty() ? "" : "The JACK server sets " + String.join(" and ", overrides) + ".";
    }

    @Override
    public void close() {
        connected = false;
        processor.retire();
        // A client that is closing must not pass for a running one.
        JackClients.add(this, () -> 0);
        Threads.closeWithoutHanging(() -> {
            // Closing cancels the cycle's thread, which must not be inside the effect then.
            while (processor.isRunning()) {
                Threads.sleep(10);
            }
            client.close();
            JackClients.remove(this);
        });
    }
}
