package apse.app;

import apse.app.play.Comparison;
import apse.app.play.Feed;
import apse.app.play.MidiControl;
import apse.app.play.MidiPorts;
import apse.app.play.OtherCopies;
import apse.app.play.Panel;
import apse.app.play.Sources;
import apse.app.play.Transport;
import apse.app.record.Grab;
import apse.app.record.Recorder;
import apse.app.report.Checkup;
import apse.app.report.StreamLog;
import apse.app.slot.Rack;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Worker;
import apse.app.store.BufferSizes;
import apse.app.store.Preset;
import apse.app.store.Settings;
import apse.device.Connection;
import apse.effect.ChainWarmup;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/** The live effect with everything that plays it, wired together. {@code live} runs just this. */
public final class Session implements AutoCloseable {
    private final Notices notices;
    private final Rack rack;
    private final Sources sources;
    private final Transport transport;
    private final Comparison comparison;
    private final Panel panel;
    private final Grab grab;
    private final Recorder recorder;
    private final Presets presets;
    private final SetLists setLists;
    private final MidiControl midi;
    private final MidiPorts midiPorts;
    private final OtherCopies otherCopies;
    private final Folders folders;
    private final Worker worker;
    private volatile long emptiedNanos = System.nanoTime();

    public Session(Settings settings, Folders folders, Connection.Factory connections, Notices notices) {
        this(settings, folders, connections, notices, System::nanoTime);
    }

    /** {@code clock}, in nanoseconds, tells when a tail has rung out and the devices can be freed. */
    public Session(
            Settings settings, Folders folders, Connection.Factory connections, Notices notices, LongSupplier clock) {
        this.notices = notices;
        Patch a = settings.sound().patch();
        rack = new Rack(
                a,
                Objects.requireNonNullElse(settings.slotB(), a),
                folders.firstSound().patch(),
                Transport.rateOf(settings.setup()),
                notices,
                clock);
        sources = new Sources(settings.loop(), notices);
        transport = new Transport(rack, sources, settings.setup(), connections, notices);
        comparison = new Comparison(rack, settings.slotB() != null, new SplittableRandom(), notices);
        panel = new Panel(rack, comparison, settings.sound().mix());
        panel.rig().set(settings.rig());
        grab = new Grab(folders, rack, panel, transport, notices);
        recorder = new Recorder(folders.recordings(), transport, rack.controls(), notices);
        presets = new Presets(folders, panel, rack, notices);
        setLists = new SetLists(folders, presets, panel, rack, notices);
        midi = new MidiControl(panel, settings.midi(), presets::recallProgram, sources.synth(), notices);
        midiPorts = new MidiPorts(transport, midi);
        otherCopies = new OtherCopies(folders.logs().resolve("playing"), transport, sources, notices);
        this.folders = folders;
        transport.keepBufferSizesIn(new BufferSizes(folders));
        worker = new Worker("start", notices);
        StreamLog.follow(transport);
        panel.bypassed().watch(() -> emptiedNanos = System.nanoTime());
        presets.current()
                .watch(() -> panel.pedal()
                        .update(old ->
                                presets.current().get().map(Preset::pedal).orElse(List.of())));
        wireControls();
    }

    private void wireControls() {
        panel.wireSwitch(Control.GO_LIVE, () -> sources.feed().get() == Feed.INPUT, () -> sources.toggle(Feed.INPUT));
        panel.wireSwitch(Control.RECORD, recorder.recording()::get, recorder::toggle);
        panel.wireAction(Control.NEXT, setLists::next);
        panel.wireAction(Control.PREVIOUS, setLists::previous);
        panel.wireAction(Control.PANIC, this::panic);
        panel.wireAction(Control.GRAB, grab::take);
        panel.wireAction(Control.TAP, panel.beat()::tap);
    }

    /** Loads the impulse response, listens for MIDI and warms the engines up, all in the background. */
    public void start() {
        worker.run(() -> {
            rack.catchUp();
            midiPorts.start(folders);
            Checkup.slowKernel().ifPresent(notices::warning);
            ChainWarmup.run();
        });
    }

    public Notices notices() {
        return notices;
    }

    public Rack rack() {
        return rack;
    }

    public Sources sources() {
        return sources;
    }

    public Transport transport() {
        return transport;
    }

    public Comparison comparison() {
        return comparison;
    }

    public Panel panel() {
        return panel;
    }

    public Grab grab() {
        return grab;
    }

    Recorder recorder() {
        return recorder;
    }

    public Presets presets() {
        return presets;
    }

    public SetLists setLists() {
        return setLists;
    }

    public MidiControl midi() {
        return midi;
    }

    public MidiPorts midiPorts() {
        return midiPorts;
    }

    /** Silences every tail. */
    public void panic() {
        sources.synth().releaseAll();
        rack.panic();
        emptiedNanos = System.nanoTime();
    }

    /** How long the selected slot's latency still holds its first wet sound back; 0 once it flows or nothing plays. */
    public double secondsUntilWet() {
        if (sources.feed().get() == Feed.OFF
                || !transport.isRunning()
                || panel.bypassed().get()) {
            return 0;
        }
        long now = System.nanoTime();
        long sinceSend = Math.min(now - sources.startedNanos(), now - emptiedNanos);
        return panel.slot()
                .playing()
                .get()
                .map(playing -> playing.latency() - Math.min(now - playing.startedNanos(), sinceSend) / 1e9)
                .map(seconds -> Math.max(0, seconds))
                .orElse(0.0);
    }

    @Override
    public void close() {
        recorder.close();
        grab.close();
        otherCopies.close();
        transport.close();
        worker.close();
        midiPorts.close();
        presets.close();
        setLists.close();
        sources.close();
        rack.close();
    }
}
