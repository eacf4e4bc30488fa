package apse.device.asio;

import apse.device.Device;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Rates;
import apse.device.stream.SampleType;
import apse.device.stream.Selection;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import apse.device.stream.Watchdog;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A driver that is playing, as the supervisor sees it. It notes what the driver asks for, and does it later. */
final class AsioStream implements Stream, Callbacks.Listener {
    /** Some interfaces lock their clock for seconds before the first call. */
    private static final int FIRST_CYCLES_MILLIS = 4000;

    private static final int FIRST_CYCLES = 3;
    private static final long RESYNC_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final DriverThread driver;
    private final DeviceRequest request;
    private final int rate;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final Watchdog watchdog = new Watchdog();
    private final AtomicBoolean resync = new AtomicBoolean();
    private final AtomicBoolean newLatency = new AtomicBoolean();
    private long lastResync = System.nanoTime() - RESYNC_PAUSE_NANOS;
    private volatile @Nullable AsioCycle cycle;
    private volatile int frames;
    private volatile int latency;
    private volatile boolean reset;
    private volatile boolean abandoned;
    private volatile double reportedRate;
    private String choiceNotice = "";

    AsioStream(DriverThread driver, DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts) {
        this.driver = driver;
        this.request = request;
        this.rate = rate;
        this.processor = processor;
        this.dropouts = dropouts;
    }

    /** Returns when the effect is heard. If it fails, the caller abandons the stream. */
    void start() throws DeviceException {
        driver.play();
        Drivers.Channels all = Drivers.readChannels(driver);
        List<Asio.Channel> chosen = new ArrayList<>();
        String name = driver.installed().name();
        if (request.channels().isOpen()) {
            InputChannels inputs = Selection.channels(
                    request.channels(), new Device(name, all.inputs().size()));
            chosen.addAll(all.inputs().subList(inputs.first(), inputs.first() + inputs.count()));
        }
        OutputChannels outputs = Selection.channels(
                request.outputChannels(), new Device(name, all.outputs().size()));
        chosen.addAll(all.outputs().subList(outputs.first(), outputs.first() + outputs.count()));
        driver.call(asio -> open(asio, chosen));
        awaitCycles();
    }

    private AsioCycle open(Asio asio, List<Asio.Channel> channels) throws DeviceException {
        List<Asio.Halves> buffers = createBuffers(asio, channels);
        AsioCycle made = new AsioCycle(
                ports(buffers, Direction.INPUT),
                ports(buffers, Direction.OUTPUT),
                frames,
                rate,
                asio.outputReady().orElse(null),
                processor,
                dropouts);
        cycle = made;
        readLatency(asio);
        reportedRate = asio.rate();
        // Not sooner: some drivers answer each new set of buffers with a request for a reset.
        Callbacks.of(driver.installed()).passTo(this);
        asio.start();
        return made;
    }

    private List<Asio.Halves> createBuffers(Asio asio, List<Asio.Channel> channels) throws DeviceException {
        Pointer callbacks = Callbacks.of(driver.installed()).table();
        BufferRange range = asio.bufferRange();
        frames = request.buffer() == DeviceRequest.AUTO ? range.preferred() : range.nearest(request.buffer());
        try {
            return asio.createBuffers(channels, frames, callbacks);
        } catch (DeviceException e) {
            if (frames == range.preferred()) {
                throw e;
            }
            // Some drivers list sizes that only their own panel can set.
            frames = range.preferred();
            return asio.createBuffers(channels, frames, callbacks);
        }
    }

    private List<AsioCycle.Port> ports(List<Asio.Halves> buffers, Direction direction) throws DeviceException {
        List<AsioCycle.Port> ports = new ArrayList<>();
        for (Asio.Halves halves : buffers) {
            if (halves.channel().direction() == direction) {
                SampleType type = Asio.sampleType(halves.channel().type())
                        .orElseThrow(() ->
                                new DeviceException(label() + " is set to DSD or another format that is not PCM"));
                ports.add(new AsioCycle.Port(halves, type));
            }
        }
        return ports;
    }

    private int readLatency(Asio asio) {
        latency = asio.latency();
        return latency;
    }

    private void awaitCycles() throws DeviceException {
        long enough = cycles() + FIRST_CYCLES;
        for (int waited = 0; cycles() < enough && !needsReopening(); waited += 10) {
            if (waited >= FIRST_CYCLES_MILLIS) {
                throw new DeviceException(
                        label() + " opens but does not run: its interface may be unplugged or have no clock signal");
            }
            Threads.sleep(10);
        }
        Objects.requireNonNull(cycle).startCounting();
    }

    private long cycles() {
        AsioCycle now = cycle;
        return now == null ? 0 : now.cycles();
    }

    @Override
    public void bufferSwitch(int half) {
        AsioCycle now = cycle;
        if (now != null && !abandoned) {
            now.run(half);
        }
    }

    @Override
    public void rateChanged(double next) {
        reportedRate = next;
    }

    @Override
    public void requested(Callbacks.Request wish) {
        if (wish == Callbacks.Request.RESET) {
            reset = true;
        } else if (wish == Callbacks.Request.RESYNC) {
            resync.set(true);
        } else if (wish == Callbacks.Request.NEW_LATENCY) {
            newLatency.set(true);
        } else if (wish == Callbacks.Request.OVERLOAD) {
            dropouts.incrementAndGet();
        }
    }

    @Override
    public void check() throws DeviceException {
        if (driver.isShowingPanel() || needsReopening()) {
            return;
        }
        if (watchdog.hasStopped(cycles())) {
            throw new DeviceException(
                    processor.isRunning()
                            ? GuardedProcessor.STUCK
                            : label() + " has stopped: its interface may be unplugged");
        }
        if (System.nanoTime() - lastResync > RESYNC_PAUSE_NANOS && resync.getAndSet(false)) {
            dropouts.incrementAndGet();
            driver.call(asio -> {
                asio.stop();
                asio.start();
                return readLatency(asio);
            });
            awaitCycles();
            lastResync = System.nanoTime();
        }
        if (newLatency.getAndSet(false)) {
            driver.call(this::readLatency);
        }
    }

    /** Whether the interface has left the rate that it was opened at, as when it follows an outside clock. */
    boolean hasLeftItsRate() {
        return reportedRate > 0 && Rates.standard(reportedRate) != rate;
    }

    @Override
    public boolean needsReopening() {
        return (reset || hasLeftItsRate()) && !driver.isShowingPanel();
    }

    @Override
    public int bufferFrames() {
        return frames;
    }

    @Override
    public int roundTripFrames() {
        return Math.max(latency == 0 ? 2 * frames : latency, frames);
    }

    @Override
    public String notice() {
        List<String> overrides = new ArrayList<>();
        if (request.rate() != DeviceRequest.AUTO && request.rate() != rate) {
            overrides.add("the rate to " + rate + " Hz");
        }
        if (request.buffer() != DeviceRequest.AUTO && request.buffer() != frames) {
            overrides.add("the buffer to " + frames + " frames");
        }
        if (driver.isShowingPanel() && (reset || hasLeftItsRate())) {
            return "Close the driver's panel for the change to take effect.";
        }
        return overrides.isEmpty()
                ? choiceNotice
                : (choiceNotice + " " + label() + " sets " + String.join(" and ", overrides) + ".").strip();
    }

    /** Adds to the notice why this driver plays and not another. */
    void tell(String why) {
        choiceNotice = why;
    }

    private String label() {
        return driver.installed().label();
    }

    /** The driver is unloaded, which is what its requests for a reset need. */
    @Override
    public void close() {
        processor.retire();
        stop();
    }

    /** Leaves the effect fit for another driver: whatever this one does from now on cannot reach it. */
    void abandon() {
        abandoned = true;
        stop();
    }

    private void stop() {
        var unused = driver.post(asio -> {
            asio.stop();
            Callbacks.of(driver.installed()).passTo(null);
            AsioCycle last = cycle;
            if (last != null) {
                last.end();
            }
            return true;
        });
        driver.unloadAndWait();
    }
}
