package apse.device.javasound;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.device.graph.Graph;
import apse.device.graph.Route;
import apse.device.pacing.BufferChoice;
import apse.device.pipewire.PluginWiring;
import apse.device.stream.Continuity;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sound through a target and a source data line. */
public final class JavaSoundDriver implements Driver {
    private static final int SMALL_BUFFER = 128;
    /** A link that PipeWire has failed can leave the plugin's stream dead, and a new one works. */
    private static final int TRIES_ON_PIPEWIRE = 3;

    private final SoundSystem system;
    private final DefaultDevices defaults = new DefaultDevices();
    private final DefaultDevices pipeWireDefaults = new DefaultDevices();
    private Continuity continuity = new Continuity();

    /** The ends of a stream. Whoever has them closes the wiring. */
    record Ends(
            @Nullable DeviceChannels source,
            DeviceChannels sink,
            @Nullable PluginWiring wiring) implements AutoCloseable {
        @Override
        public void close() {
            if (wiring != null) {
                Threads.closeWithoutHanging(wiring::close);
            }
        }
    }

    public JavaSoundDriver() {
        this(new JdkSoundSystem());
    }

    JavaSoundDriver(SoundSystem system) {
        this.system = system;
    }

    @Override
    public void continueFrom(Continuity earlier) {
        continuity = earlier;
    }

    @Override
    public DeviceList devices() {
        return new DeviceList(system.devices(Direction.INPUT), system.devices(Direction.OUTPUT));
    }

    @Override
    public Optional<String> problem() {
        return system.devices(Direction.OUTPUT).isEmpty()
                ? Optional.of(DeviceChannels.none(system, Direction.OUTPUT).reason())
                : MixerCache.problem();
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        system.forget();
        try (Ends ends = ends(request)) {
            return request.rate() == DeviceRequest.AUTO ? ends.sink.ownRate() : request.rate();
        }
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        for (int tried = 1; ; tried++) {
            Ends ends = ends(request);
            try {
                return start(ends, request, rate, processor, dropouts);
            } catch (DeviceException e) {
                if (tried == TRIES_ON_PIPEWIRE || ends.wiring == null || !ends.wiring.hasSeenALinkFail()) {
                    throw e;
                }
            }
        }
    }

    private Stream start(Ends ends, DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        try {
            BufferChoice choice = choice(request, ends, rate);
            if (ends.wiring != null) {
                // The graph's cycle is native code, and needs less room to be late in than Apse's own thread.
                int buffer = choice.frames();
                ends.wiring.holdQuantum(buffer <= SMALL_BUFFER ? buffer : buffer / 2, rate);
            }
            JavaSoundStream stream = new JavaSoundStream(ends, rate, choice, processor, dropouts);
            stream.start();
            return stream;
        } catch (DeviceException | RuntimeException e) {
            ends.close();
            throw e;
        }
    }

    private BufferChoice choice(DeviceRequest request, Ends ends, int rate) {
        if (request.buffer() != DeviceRequest.AUTO) {
            return BufferChoice.fixed(request.buffer());
        }
        int smallest = system.host().smallestBuffer(rate);
        BufferChoice automatic = BufferChoice.automatic(smallest);
        if (ends.wiring != null) {
            automatic.reluctantAbove(4 * smallest);
        }
        return continuity.resume(
                automatic, "Java Sound", ends.source == null ? null : ends.source.device(), ends.sink.device(), rate);
    }

    private Ends ends(DeviceRequest request) throws DeviceException {
        DeviceChannels sink = sink(request, OutputChannels.STEREO);
        DeviceChannels source = request.channels().isOpen() ? source(request, InputChannels.STEREO) : null;
        if (!sink.isPipeWire() && (source == null || !source.isPipeWire())) {
            return new Ends(
                    source == null ? null : source(request, request.channels()),
                    sink(request, request.outputChannels()),
                    null);
        }
        PluginWiring wiring = new PluginWiring(continuity);
        try {
            Graph graph = wiring.graph();
            sink = sink.isPipeWire()
                    ? sink.wired(wiring, Route.output(graph, null, request.outputChannels(), pipeWireDefaults))
                    : sink(request, request.outputChannels());
            if (source != null) {
                source = source.isPipeWire()
                        ? source.wired(wiring, Route.input(graph, null, request.channels(), pipeWireDefaults))
                        : source(request, request.channels());
            }
            return new Ends(source, sink, wiring);
        } catch (DeviceException | RuntimeException e) {
            wiring.close();
            throw e;
        }
    }

    private DeviceChannels source(DeviceRequest request, InputChannels channels) throws DeviceException {
        return DeviceChannels.find(system, Direction.INPUT, request.input(), channels, defaults);
    }

    private DeviceChannels sink(DeviceRequest request, OutputChannels channels) throws DeviceException {
        return DeviceChannels.findOutput(system, request.output(), channels, defaults);
    }
}
