package apse.device.graph;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.pacing.BufferChoice;
import apse.device.stream.Continuity;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sound as a client of a server. */
public final class GraphDriver implements Driver {
    private static final String CLIENT = "apse";
    private static final String LOOKOUT = "apse-lookout";

    private final GraphClient.Opener server;
    private final DefaultDevices defaults = new DefaultDevices();
    private Continuity continuity = new Continuity();
    private @Nullable GraphStream last;

    public GraphDriver(GraphClient.Opener server) {
        this.server = server;
    }

    @Override
    public void continueFrom(Continuity earlier) {
        continuity = earlier;
    }

    @Override
    public DeviceList devices() {
        try (Graph graph = server.open(LOOKOUT)) {
            return new DeviceList(
                    Route.devices(graph, Direction.INPUT),
                    Route.devices(graph, Direction.OUTPUT),
                    graph.peers(PortKind.MIDI_IN).stream().map(Peer::name).toList());
        } catch (DeviceException e) {
            return new DeviceList(List.of(), List.of());
        }
    }

    @Override
    public Optional<String> problem() {
        try {
            server.open(LOOKOUT).close();
            return Optional.empty();
        } catch (DeviceException e) {
            return Optional.of(e.reason());
        }
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        GraphStream ended = last;
        last = null;
        try (Graph graph = server.open(LOOKOUT)) {
            sink(graph, request);
            source(graph, request);
            return ended != null && ended.needsReopening() ? ended.seenRate() : graph.rate();
        }
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        GraphClient client = server.open(CLIENT);
        try {
            Route sink = sink(client, request);
            Route source = source(client, request);
            BufferChoice choice = request.buffer() == DeviceRequest.AUTO && client.choosesPeriod(request.buffer())
                    ? continuity.resume(
                            automatic(rate),
                            client.title(),
                            source == null ? null : source.device(),
                            sink.device(),
                            rate)
                    : BufferChoice.fixed(request.buffer());
            GraphStream stream = new GraphStream(
                    client, new GraphStream.Plan(request, rate, source, sink, choice), processor, continuity, dropouts);
            stream.start();
            last = stream;
            return stream;
        } catch (DeviceException | RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /** At 48 kHz: 64 frames at the least, and 256 are the most that give a round trip of about 10 ms. */
    private static BufferChoice automatic(int rate) {
        int smallest = Math.max(DeviceRequest.MIN_BUFFER, Integer.highestOneBit(rate / 500));
        return BufferChoice.automatic(smallest).reluctantAbove(4 * smallest);
    }

    private Route sink(Graph graph, DeviceRequest request) throws DeviceException {
        return Route.output(graph, request.output(), request.outputChannels(), defaults);
    }

    private @Nullable Route source(Graph graph, DeviceRequest request) throws DeviceException {
        return request.channels().isOpen() ? Route.input(graph, request.input(), request.channels(), defaults) : null;
    }
}
