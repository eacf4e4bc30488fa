package apse.device.jack;

import apse.device.DeviceRequest;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import apse.device.stream.Watchdog;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jaudiolibs.jnajack.JackClient;
import org.jaudiolibs.jnajack.JackException;
import org.jaudiolibs.jnajack.JackLatencyCallbackMode;
import org.jaudiolibs.jnajack.JackPort;
import org.jaudiolibs.jnajack.JackPortFlags;
import org.jaudiolibs.jnajack.JackPortType;

/** The effect inside the server's own cycle, which adds no buffer to the server's. */
final class JackStream implements Stream {
    private final JackServer server;
    private final DeviceRequest request;
    private final int rate;
    private final int period;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final JackPort[] inputs;
    private final JackPort[] outputs;
    private final float[][] sides;
    private final Watchdog watchdog = new Watchdog();
    private final AtomicLong cycles = new AtomicLong();
    private List<String> sources = List.of();
    private List<String> sinks = List.of();
    private int roundTrip;
    private volatile boolean connected;
    private volatile boolean outdated;
    private volatile boolean serverGone;
    private volatile boolean graphChanged;

    JackStream(JackServer server, DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws JackException {
        this.server = server;
        this.request = request;
        this.rate = rate;
        this.processor = processor;
        this.dropouts = dropouts;
        period = server.client().getBufferSize();
        sides = new float[2][period];
        inputs = request.channels().isOpen() ? register("in", JackPortFlags.JackPortIsInput) : new JackPort[0];
        outputs = register("out", JackPortFlags.JackPortIsOutput);
    }

    private JackPort[] register(String prefix, JackPortFlags flag) throws JackException {
        return new JackPort[] {
            server.client().registerPort(prefix + "_left", JackPortType.AUDIO, flag),
            server.client().registerPort(prefix + "_right", JackPortType.AUDIO, flag)
        };
    }

    void start(List<String> sourcePorts, List<String> sinkPorts) throws JackException {
        sources = sourcePorts;
        sinks = sinkPorts;
        JackClient client = server.client();
        client.setProcessCallback((unused, frames) -> cycle(frames));
        client.setXrunCallback(unused -> dropouts.addAndGet(connected ? 1 : 0));
        client.setSampleRateCallback((unused, newRate) -> outdateIf(newRate != rate));
        client.setGraphOrderCallback(unused -> graphChanged = true);
        client.onShutdown(unused -> serverGone = true);
        client.activate();
        for (int side = 0; side < inputs.length; side++) {
            server.jack().connect(client, sources.get(side), inputs[side].getName());
        }
        for (int side = 0; side < outputs.length; side++) {
            server.jack().connect(client, outputs[side].getName(), sinks.get(side));
        }
        outdateIf(client.getSampleRate() != rate);
        roundTrip = reportedRoundTrip();
        connected = true;
    }

    /** JNAJack does not resize its views of the ports, so a new period is followed by opening a new client. */
    private boolean cycle(int frames) {
        cycles.incrementAndGet();
        outdateIf(frames != period);
        boolean playing = connected && !outdated;
        for (int side = 0; side < 2; side++) {
            if (playing && inputs.length > 0) {
                inputs[side].getFloatBuffer().get(0, sides[side]);
            } else {
                Arrays.fill(sides[side], 0);
            }
        }
        if (playing) {
            processor.process(sides[0], sides[1], period);
        }
        for (int side = 0; side < 2; side++) {
            FloatBuffer port = outputs[side].getFloatBuffer();
            port.put(0, sides[side], 0, Math.min(Math.min(frames, period), port.limit()));
        }
        return true;
    }

    private void outdateIf(boolean changed) {
        if (changed) {
            outdated = true;
        }
    }

    @Override
    public void check() throws DeviceException {
        if (serverGone) {
            throw new DeviceException(JackServer.GONE);
        }
        if (watchdog.hasStopped(cycles.get())) {
            throw new DeviceException(
                    processor.isRunning() ? "The effect has stopped responding" : "The JACK server does not answer");
        }
        if (graphChanged) {
            graphChanged = false;
            try {
                requirePresent(Direction.INPUT, sources);
                requirePresent(Direction.OUTPUT, sinks);
                roundTrip = reportedRoundTrip();
            } catch (JackException e) {
                throw new DeviceException(JackServer.GONE);
            }
        }
    }

    /** Only a client that has left is a failure. Links that the user moves in a patchbay stay as they are. */
    private void requirePresent(Direction direction, List<String> ports) throws JackException, DeviceException {
        for (String port : ports) {
            String name = JackServer.clientOf(port);
            if (server.devices(direction).stream()
                    .noneMatch(device -> device.name().equals(name))) {
                throw new DeviceException(direction.label(name) + " is not connected");
            }
        }
    }

    /** A loop through another client, which reports no latency, still takes one period. */
    private int reportedRoundTrip() throws JackException {
        int capture = inputs.length == 0 ? 0 : latency(inputs[0], JackLatencyCallbackMode.JackCaptureLatency);
        return Math.max(period, capture + latency(outputs[0], JackLatencyCallbackMode.JackPlaybackLatency));
    }

    private static int latency(JackPort port, JackLatencyCallbackMode mode) throws JackException {
        JackPort.JackLatencyRange range = new JackPort.JackLatencyRange();
        port.getLatencyRange(range, mode);
        return range.getMax();
    }

    @Override
    public boolean needsReopening() {
        return outdated;
    }

    @Override
    public int bufferFrames() {
        return period;
    }

    @Override
    public int roundTripFrames() {
        return roundTrip;
    }

    @Override
    public String notice() {
        List<String> overrides = new ArrayList<>();
        if (request.rate() != DeviceRequest.AUTO && request.rate() != rate) {
            overrides.add("the rate to " + rate + " Hz");
        }
        if (request.buffer() != DeviceRequest.AUTO && request.buffer() != period) {
            overrides.add("the buffer to " + period + " frames");
        }
        return overrides.isEmpty() ? "" : "The JACK server sets " + String.join(" and ", overrides) + ".";
    }

    @Override
    public void close() {
        connected = false;
        server.close();
    }
}
