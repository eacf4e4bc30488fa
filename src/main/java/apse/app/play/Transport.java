package apse.app.play;

import apse.app.slot.Rack;
import apse.app.state.Notices;
import apse.app.state.RoundTrip;
import apse.app.state.Setup;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.device.AudioProcessor;
import apse.device.Backend;
import apse.device.BufferMemory;
import apse.device.Connection;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.InputChannels;
import apse.device.MidiEvent;
import apse.effect.ChainWarmup;
import apse.effect.EffectChain;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens the devices while there is something to play and lets go of them once the tail has ended. The input is opened
 * only for live playing or a capture.
 */
public final class Transport implements AutoCloseable {
    public static final int USUAL_RATE = 48_000;

    private static final double RELEASE_MARGIN_SECONDS = 2;
    private static final Duration IDLE_CHECK = Duration.ofSeconds(1);

    /** What a task needs kept open, whatever the source. */
    public enum Need {
        OUTPUT,
        INPUT_AND_OUTPUT
    }

    private final Rack rack;
    private final Sources sources;
    private final Notices notices;
    private final Watched<Setup> setup;
    private final Watched<DeviceStatus> status;
    private final Connection connection;
    private final Worker worker;
    private final List<Need> needs = new ArrayList<>();
    private volatile @Nullable DeviceRequest opened;
    private volatile boolean chainIsBroken;
    private volatile boolean midiIsExpected;
    private Backend backend;
    private boolean wanted;
    private long releaseNanos;

    public Transport(Rack rack, Sources sources, Setup first, Connection.Factory connections, Notices notices) {
        this.rack = rack;
        this.sources = sources;
        this.notices = notices;
        setup = new Watched<>(first);
        backend = first.devices().backend();
        releaseNanos = rack.nanoTime();
        worker = new Worker("transport", notices);
        connection = connections.create(this::prepare, this::statusChanged);
        status = new Watched<>(connection.status());
        setup.watch(this::changed);
        sources.feed().watch(this::changed);
        rack.freeze().frozen().watch(this::changed);
        worker.repeat(this::rewire, IDLE_CHECK);
    }

    public static int rateOf(Setup setup) {
        return setup.devices().rate() == DeviceRequest.AUTO
                ? USUAL_RATE
                : setup.devices().rate();
    }

    public Watched<Setup> setup() {
        return setup;
    }

    public Watched<DeviceStatus> status() {
        return status;
    }

    public boolean isRunning() {
        return status.get().state() == DeviceStatus.State.RUNNING;
    }

    /** The rate of the stream, or the one that the next is expected to have. */
    public int rate() {
        DeviceStatus now = status.get();
        return now.state() == DeviceStatus.State.RUNNING ? now.rate() : rateOf(setup.get());
    }

    public long dropouts() {
        return connection.dropouts();
    }

    /** The round trip through a cable, if it has been measured for the stream that runs. */
    public OptionalInt measuredRoundTrip() {
        Setup now = setup.get();
        RoundTrip measured = now.measured();
        return measured != null && measured.holdsFor(now.devices(), status.get())
                ? OptionalInt.of(measured.frames())
                : OptionalInt.empty();
    }

    /** As measured, or else as the back end estimates it. */
    public int roundTripFrames() {
        return measuredRoundTrip().orElse(status.get().roundTripFrames());
    }

    public void keepBufferSizesIn(BufferMemory store) {
        connection.keepSizesIn(store);
    }

    void hearServerMidi(Consumer<MidiEvent> listener) {
        connection.setMidiListener(listener);
    }

    /** Apse's MIDI port on JACK or PipeWire exists only while it plays there, so the output then stays open. */
    void expectServerMidi(boolean expected) {
        midiIsExpected = expected;
        changed();
    }

    /**
     * Changes to a faster sound system, at its smallest clean buffer. Java Sound's default devices are PipeWire's too,
     * so there the channels stay and live playing goes on.
     */
    public void switchTo(Backend faster) {
        worker.run(() -> {
            synchronized (this) {
                DeviceRequest old = setup.get().devices();
                boolean same = faster == Backend.PIPEWIRE && old.input() == null && old.output() == null;
                backend = same ? faster : backend;
                setup.update(before -> {
                    Setup next = before.withBackend(faster).withTiming(old.rate(), DeviceRequest.AUTO);
                    return same ? next.withInput(null, old.channels()).withOutput(null, old.outputChannels()) : next;
                });
            }
        });
    }

    /** Keeps the devices open until {@link #release} is called with the same need. */
    public synchronized void hold(Need need) {
        needs.add(need);
        rewire();
    }

    public synchronized void release(Need need) {
        needs.remove(need);
        changed();
    }

    private void changed() {
        worker.runNewest(this::rewire);
    }

    private void statusChanged(DeviceStatus next) {
        if (next.state() == DeviceStatus.State.FAILED) {
            // Or the tail would go on from where it stopped when the device returns. A freeze is meant to.
            if (rack.freeze().frozen().get()) {
                rack.controls().clearTails();
            } else {
                rack.panic();
            }
        }
        status.set(next);
        changed();
    }

    /** Opens or frees the devices, as the present moment needs. */
    synchronized void rewire() {
        Setup now = setup.get();
        if (now.devices().backend() != backend && sources.feed().get() == Feed.INPUT) {
            // The new back end starts from its default input, which may be a microphone beside the speakers.
            sources.play(Feed.OFF);
            notices.warning(
                    "Live has stopped, because " + now.devices().backend().title()
                            + " may listen to another input. Check the input, then press Go live.");
        }
        backend = now.devices().backend();
        Feed feed = sources.feed().get();
        boolean monitoring = now.directMonitoring() && feed == Feed.INPUT;
        rack.controls().setDryMuted(monitoring);
        if (isRunning()) {
            rack.advance().set(monitoring ? roundTripFrames() : 0);
        }

        connection.setTaking(!needs.isEmpty());
        connection.setMidiSources(Objects.requireNonNullElse(now.midiPorts(), List.of()));
        long nanos = rack.nanoTime();
        if (wanted) {
            releaseNanos = nanos + (long) ((rack.tailSeconds() + RELEASE_MARGIN_SECONDS) * 1e9);
        }
        wanted = feed != Feed.OFF || !needs.isEmpty() || isHoldingSound();
        boolean ringing = opened != null && isRunning() && nanos - releaseNanos < 0;
        // An open input stays so while the tail rings, since closing it would break the stream.
        boolean withInput = feed == Feed.INPUT
                || needs.contains(Need.INPUT_AND_OUTPUT)
                || (feed == Feed.OFF
                        && (wanted || ringing)
                        && isRunning()
                        && now.devices().equals(opened));
        DeviceRequest request = withInput
                ? now.devices()
                : now.withInput(null, InputChannels.CLOSED).devices();
        boolean listening = midiIsExpected && backend.hasPatchbay();
        connect(wanted || ringing || listening ? request : null);
    }

    /** A freeze keeps a running stream open, but opens none. */
    private boolean isHoldingSound() {
        return opened != null && rack.freeze().frozen().get();
    }

    private void connect(@Nullable DeviceRequest request) {
        if (Objects.equals(request, opened)) {
            return;
        }
        opened = request;
        if (request == null) {
            connection.release();
        } else {
            connection.open(request);
        }
    }

    private AudioProcessor prepare(int rate) {
        ChainWarmup.run();
        if (chainIsBroken) {
            chainIsBroken = false;
            rack.replaceChain(rate);
        }
        EffectChain chain = rack.chainFor(rate);
        sources.attach(chain);
        return (left, right, frames) -> {
            try {
                chain.process(left, right, frames);
            } catch (RuntimeException | Error fault) {
                chainIsBroken = true;
                throw fault;
            }
        };
    }

    @Override
    public void close() {
        worker.close();
        connection.close();
    }
}
