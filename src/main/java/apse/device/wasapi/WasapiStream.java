package apse.device.wasapi;

import apse.device.Device;
import apse.device.DeviceRequest;
import apse.device.com.ComException;
import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.pacing.Geometry;
import apse.device.pacing.Geometry.Clocks;
import apse.device.pacing.Geometry.Rings;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.LoopThread;
import apse.device.stream.Selection;
import apse.device.stream.Stream;
import apse.log.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** An input and an output of Windows, joined by the loop that also paces Java Sound. */
final class WasapiStream implements Stream {
    /** Up to this buffer the device runs at its shortest period. Above it, a longer one gives the thread more time. */
    private static final int SMALL_BUFFER = 128;

    /** What is to run. */
    record Plan(
            DeviceRequest request,
            boolean exclusive,
            @Nullable Endpoint source,
            Endpoint sink,
            int rate,
            BufferChoice choice) {}

    private final Plan plan;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final DeviceEvents events = new DeviceEvents();
    private final Map<Endpoint, WasapiLine> lines = new ConcurrentHashMap<>();
    private final LoopThread thread;
    private volatile int openedFor;

    WasapiStream(Plan plan, GuardedProcessor processor, AtomicLong dropouts) {
        this.plan = plan;
        this.processor = processor;
        this.dropouts = dropouts;
        thread = new LoopThread(new Devices(), processor);
    }

    /** Returns when the effect is heard. The caller closes the stream, also when this fails. */
    void start() throws DeviceException {
        thread.start(plan.sink.label());
    }

    @Override
    public void check() throws DeviceException {
        for (Map.Entry<Endpoint, WasapiLine> open : lines.entrySet()) {
            Endpoint endpoint = open.getKey();
            if (events.hasGone(endpoint)) {
                throw DeviceException.absent(endpoint.direction(), endpoint.name());
            }
            if (open.getValue().failure() != 0) {
                throw endpoint.failure("has stopped", open.getValue().failure());
            }
        }
        thread.check(Objects.requireNonNullElse(plan.source, plan.sink).label(), plan.sink.label());
    }

    @Override
    public boolean needsReopening() {
        return false;
    }

    /** Where the device's own buffer is only two periods long, a larger buffer helps only with a longer period. */
    @Override
    public boolean prefersReopening() {
        return bufferFrames() > Math.max(openedFor, SMALL_BUFFER)
                && lines.values().stream().anyMatch(line -> line.client.ring() < 2 * bufferFrames());
    }

    @Override
    public int bufferFrames() {
        return thread.loop().bufferFrames();
    }

    @Override
    public int roundTripFrames() {
        // The loop does not see the period that is being recorded, nor the one that is being played.
        Geometry geometry = thread.loop().geometry();
        return geometry.roundTrip(bufferFrames()) + geometry.inputStep() + geometry.outputStep();
    }

    @Override
    public String notice() {
        return (newDefault(plan.source, plan.request.input()) + " " + newDefault(plan.sink, plan.request.output()))
                .strip();
    }

    private String newDefault(@Nullable Endpoint endpoint, @Nullable String chosen) {
        return endpoint == null || chosen != null || !events.hasReplaced(endpoint)
                ? ""
                : "Windows has a new default " + endpoint.direction().noun() + ". Apse stays on \"" + endpoint.name()
                        + "\" until the sound is started again.";
    }

    @Override
    public void close() {
        // A second wait, as a device that is still closing would be found busy by the next stream.
        if (!thread.stop()) {
            thread.stop();
        }
    }

    /** The audio thread's side. */
    private final class Devices implements LoopThread.Lines {
        private final Deque<Runnable> closers = new ArrayDeque<>();
        private @Nullable Signals signals;

        @Override
        public DuplexLoop open() throws DeviceException {
            Endpoints endpoints = new Endpoints();
            closers.push(endpoints::close);
            endpoints.report(events);
            Signals wakers = new Signals();
            signals = wakers;
            closers.push(wakers::close);

            openedFor = plan.choice.frames();
            WasapiLine output = open(endpoints, plan.sink, wakers);
            WasapiLine input = plan.source == null ? null : open(endpoints, plan.source, wakers);
            boolean oneCard = plan.source == null || plan.source.mayShareClockWith(plan.sink);
            Geometry geometry = new Geometry(
                    plan.rate,
                    (input == null ? output : input).client.period(),
                    output.client.period(),
                    Rings.ROOMY,
                    oneCard ? Clocks.SHARED : Clocks.SEPARATE);
            // Two buffers have to cover a device that is one period late.
            plan.choice.keepAtLeast(Integer.highestOneBit(geometry.largerStep() - 1));
            DuplexLoop loop =
                    new DuplexLoop(input, output, geometry, plan.choice, processor, dropouts, System::nanoTime);
            start(plan.sink, output);
            if (plan.source != null && input != null) {
                start(plan.source, input);
            }
            return loop.wokenAtEachStep();
        }

        private WasapiLine open(Endpoints endpoints, Endpoint endpoint, Signals wakers) throws DeviceException {
            AudioClient.Source source = () -> endpoints.activate(endpoint);
            int least = openedFor <= SMALL_BUFFER ? 0 : openedFor / 2;
            try {
                AudioClient client = plan.exclusive
                        ? AudioClient.exclusive(source, endpoint.format().at(plan.rate), least)
                        : AudioClient.shared(source, plan.rate, least);
                closers.push(client::close);
                Device device = new Device(endpoint.name(), client.format().channels());
                WasapiLine line = endpoint.direction() == Direction.INPUT
                        ? new CaptureLine(client, Selection.channels(plan.request.channels(), device), System::nanoTime)
                        : new RenderLine(
                                client, Selection.channels(plan.request.outputChannels(), device), System::nanoTime);
                closers.push(line.service::close);
                wakers.add(line);
                lines.put(endpoint, line);
                Log.info(endpoint.label() + " is open: " + client.mode() + ", period " + client.period() + ", "
                        + client.format());
                return line;
            } catch (ComException e) {
                throw endpoint.failure("cannot be opened", e.code());
            }
        }

        private void start(Endpoint endpoint, WasapiLine line) throws DeviceException {
            try {
                line.start();
            } catch (ComException e) {
                throw endpoint.failure("does not start", e.code());
            }
        }

        @Override
        public void await(long nanos) {
            Objects.requireNonNull(signals).await(nanos);
        }

        @Override
        public void close() {
            closers.forEach(Runnable::run);
        }
    }
}
