package apse.app.play;

import apse.app.slot.Prepared;
import apse.app.slot.Rack;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Handles;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.RigSettings;
import apse.app.state.Room;
import apse.app.state.Side;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.app.state.Watched;
import apse.audiofile.AudioLocation;
import apse.impulse.tail.RoomFacts;
import apse.impulse.tail.Tail;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads and moves every {@link Control} in one way, for the window and for MIDI alike. */
public final class Panel {
    /** A switch or an action that belongs to another part of the program. */
    private record Wire(BooleanSupplier isOn, Consumer<Boolean> turn) {}

    private static final Wire LOOSE = new Wire(() -> false, on -> {});

    private final Map<Control, Wire> wires = new ConcurrentHashMap<>();
    private final Rack rack;
    private final Comparison comparison;
    private final Beat beat = new Beat(this::slot);
    private final Watched<Mix> mix;
    private final Watched<Boolean> bypassed = new Watched<>(false);
    private final Watched<RigSettings> rig = new Watched<>(RigSettings.DEFAULT);
    private final Watched<List<Target>> pedal = new Watched<>(List.of());
    private final Watched<Room> chosenRoom = new Watched<>(Room.FIRST);
    private volatile double pedalPercent;

    public Panel(Rack rack, Comparison comparison, Mix first) {
        this.rack = rack;
        this.comparison = comparison;
        mix = new Watched<>(first);
        Stream.of(Side.values()).forEach(side -> rack.slot(side).undoAlso(mix));
        mix.watch(this::apply);
        bypassed.watch(this::apply);
        rig.watch(this::apply);
        apply();
    }

    public Beat beat() {
        return beat;
    }

    /** Under a lock, so that of two threads the later value is the one that stays. */
    private synchronized void apply() {
        mix.get().applyTo(rack.controls());
        rig.get().applyTo(rack.controls());
        rack.controls().setBypassed(bypassed.get());
    }

    public Watched<Mix> mix() {
        return mix;
    }

    public Watched<Boolean> bypassed() {
        return bypassed;
    }

    public Watched<RigSettings> rig() {
        return rig;
    }

    /** What the preset that plays has given to the expression pedal. */
    public Watched<List<Target>> pedal() {
        return pedal;
    }

    /** Sets the levels of a preset whose voice is about to take over. The old tail keeps the levels it was played at. */
    public void recall(Mix levels) {
        rack.controls().holdTailLevels();
        chosenRoom.set(Room.FIRST);
        mix.update(present -> rig.get().recalled(levels, present));
    }

    /** Whether recalling this sound would change nothing. */
    public boolean plays(Sound other) {
        return sound().equals(new Sound(other.patch(), rig.get().recalled(other.mix(), mix.get())));
    }

    /** The slot that the controls act on. */
    public Slot slot() {
        return rack.slot(comparison.selected().get());
    }

    /** The room of that slot that the controls act on. */
    public Room room() {
        return slot().patch().get().second() == null ? Room.FIRST : chosenRoom.get();
    }

    public void choose(Room room) {
        chosenRoom.set(room);
    }

    /** The wanted patch, as seen from that room. */
    public Patch patch() {
        return slot().patch().get().seenFrom(room());
    }

    public Optional<Prepared> prepared() {
        return slot().prepared(room()).get();
    }

    public Optional<RoomFacts> facts() {
        return slot().room(room()).get();
    }

    /** Changes that room, as one step of undo. */
    public void edit(UnaryOperator<Patch> change) {
        edit(new Object(), change);
    }

    private void edit(Object gesture, UnaryOperator<Patch> change) {
        Room room = room();
        slot().edit(gesture, patch -> patch.impulseOf(room).isPresent() ? patch.changed(room, change) : patch);
    }

    public Sound sound() {
        return new Sound(slot().patch().get(), mix.get());
    }

    /** Runs {@code watcher} whenever the value of a control may have changed. */
    public void watch(Runnable watcher) {
        List.of(
                        mix,
                        bypassed,
                        rig,
                        comparison.selected(),
                        rack.slot(Side.A).patch(),
                        rack.slot(Side.B).patch(),
                        rack.slot(Side.A).prepared(),
                        rack.slot(Side.B).prepared(),
                        rack.slot(Side.A).room(),
                        rack.slot(Side.B).room(),
                        rack.slot(Side.A).room(Room.SECOND),
                        rack.slot(Side.B).room(Room.SECOND),
                        chosenRoom,
                        rack.freeze().frozen())
                .forEach(value -> value.watch(watcher));
    }

    public void wireSwitch(Control control, BooleanSupplier isOn, Runnable toggle) {
        wires.put(control, new Wire(isOn, on -> {
            if (on != isOn.getAsBoolean()) {
                toggle.run();
            }
        }));
    }

    public void wireAction(Control control, Runnable action) {
        wireSwitch(control, () -> false, action);
    }

    public double get(Control control) {
        return switch (control) {
            case GO_LIVE, RECORD, NEXT, PREVIOUS, PANIC, GRAB, TAP ->
                wires.getOrDefault(control, LOOSE).isOn().getAsBoolean() ? 1 : 0;
            case MIX, INPUT_GAIN, OUTPUT_GAIN -> control.get(mix.get());
            case INPUT_TRIM, MASTER, NO_DRY, LOCK_MIX -> rig.get().get(control);
            case EXPRESSION -> pedalPercent;
            case BYPASS -> bypassed.get() ? 1 : 0;
            case SLOT_B -> comparison.selected().get() == Side.B ? 1 : 0;
            case FREEZE -> rack.freeze().frozen().get() ? 1 : 0;
            case BLEND, IN_SERIES -> control.get(slot().patch().get());
            case PRE_DELAY -> patch().recipe().shape().delayMs();
            case DECAY_TIME -> {
                double seconds = control.get(patch());
                yield seconds == Tail.OWN ? restingValue(control) : seconds;
            }
            default -> handles().get(control, patch());
        };
    }

    private Handles handles() {
        AudioLocation wanted = patch().impulse();
        return new Handles(prepared()
                .filter(ready -> ready.patch().impulse().equals(wanted))
                .map(ready -> ready.impulse().uncutSeconds())
                .orElse(0.0));
    }

    /** A control's default, which it shows once it is reset: for Decay the room's own time, if it has one. */
    public double restingValue(Control control) {
        return control == Control.DECAY_TIME
                ? facts().map(RoomFacts::ownSeconds).orElse(Tail.OWN)
                : control.initial();
    }

    /** Why a control is inactive for the response that plays, if it is, in words for the player. */
    public Optional<String> whyResting(Control control) {
        Optional<RoomFacts> room = facts();
        return switch (control) {
            case DECAY_TIME, BASS_DECAY, TREBLE_DECAY -> room.flatMap(RoomFacts::whyResting);
            case DIRECT, EARLY -> room.flatMap(RoomFacts::whyPartsRest);
            case CLEAN_TAIL -> room.flatMap(this::whyCleanTailRests);
            default -> Optional.empty();
        };
    }

    private Optional<String> whyCleanTailRests(RoomFacts room) {
        if (!room.hasFloor()) {
            return Optional.of("Clean tail rests: this response has no tail that sinks into hiss.");
        }
        return patch().recipe().shape().needsCleanTail()
                ? Optional.of("The hiss is always replaced while Decay, Bass decay, Treble decay or Flatten is turned.")
                : Optional.empty();
    }

    public void set(Control control, double value) {
        set(control, value, control);
    }

    /** Quick moves with an equal {@code gesture} are undone together, as when one pedal moves several controls. */
    void set(Control control, double value, Object gesture) {
        switch (control) {
            case MIX, INPUT_GAIN, OUTPUT_GAIN -> setLevel(control, value, gesture);
            case INPUT_TRIM, MASTER -> setRigLevel(control, value, gesture);
            case NO_DRY, LOCK_MIX -> rig.update(old -> old.with(control, value));
            case EXPRESSION -> {
                pedalPercent = value;
                pedal.get().forEach(target -> set(target.control(), target.valueAt(value / 100), gesture));
            }
            case BYPASS -> bypassed.set(value != 0);
            case SLOT_B -> comparison.switchWhilePlaying(value == 0 ? Side.A : Side.B);
            case GO_LIVE, RECORD, NEXT, PREVIOUS, PANIC, GRAB, TAP ->
                wires.getOrDefault(control, LOOSE).turn().accept(value != 0);
            case FREEZE -> setFrozen(value != 0);
            case BLEND, IN_SERIES -> slot().edit(gesture, patch -> control.set(patch, value));
            case PRE_DELAY -> edit(gesture, patch -> control.set(Control.PRE_DELAY_NOTE.set(patch, 0), value));
            default -> {
                Handles handles = handles();
                edit(gesture, patch -> handles.set(control, patch, value));
            }
        }
    }

    private void setLevel(Control control, double value, Object gesture) {
        if (!control.set(mix.get(), value).equals(mix.get())) {
            slot().remember(gesture);
            mix.update(old -> control.set(old, value));
        }
    }

    private void setRigLevel(Control control, double value, Object gesture) {
        double[] other = {get(control)};
        rig.update(old -> old.with(control, value));
        // Not for a MIDI controller: undo must not take the level away from where a volume pedal stands.
        if (get(control) != other[0] && gesture.equals(control)) {
            slot().rememberEdit(control, () -> {
                double wanted = other[0];
                other[0] = get(control);
                rig.update(old -> old.with(control, wanted));
            });
        }
    }

    /** A sustain pedal may send many values on its way down, which are one freeze. */
    private void setFrozen(boolean on) {
        if (!on) {
            rack.freeze().release();
        } else if (!rack.freeze().frozen().get()) {
            rack.freeze().hold();
        }
    }

    public void toggle(Control control) {
        set(control, 1 - get(control));
    }
}
