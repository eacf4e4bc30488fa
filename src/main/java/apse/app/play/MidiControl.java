package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.ProgramChannel;
import apse.app.state.Target;
import apse.app.state.Watched;
import apse.device.MidiEvent;
import apse.device.MidiListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.sound.midi.ShortMessage;

/**
 * Turns MIDI messages into moves of controls, changes of preset and notes of the demo synth, and learns which controller
 * is which. Each port calls from its own thread.
 */
public final class MidiControl implements MidiListener {
    /** A controller that has been {@code learned} for one control, though it moves its {@code rivals} already. */
    public record Clash(Binding learned, List<Binding> rivals) {}

    public enum Answer {
        REPLACE,
        ADD,
        CANCEL
    }

    private static final int CHANNELS = 16;

    /** Bank select comes with many a program change, and 120 and up are channel modes such as All Notes Off. */
    private static final Set<Integer> BANK_SELECT = Set.of(0, 32);

    private static final int FIRST_MODE_MESSAGE = 120;
    private static final Set<Integer> ALL_NOTES_OFF = Set.of(120, 123);
    private static final int SUSTAIN_PEDAL = 64;
    private static final int EXPRESSION_PEDAL = 11;

    private final Panel panel;
    private final IntConsumer programs;
    private final DemoSynth synth;
    private final Notices notices;
    private final Watched<List<Binding>> bindings;
    private final MidiLearn learning;
    private final Watched<Optional<MidiEvent>> latest = new Watched<>(Optional.empty());
    private final List<NrpnReader> nrpns =
            IntStream.range(0, CHANNELS).mapToObj(NrpnReader::new).toList();
    private final List<ControllerPairs> pairs =
            IntStream.range(0, CHANNELS).mapToObj(ControllerPairs::new).toList();
    private final Map<Binding, BoundControl> boundControls = new HashMap<>();

    /** {@code programs} is told each program change, counted from 1. */
    public MidiControl(Panel panel, List<Binding> stored, IntConsumer programs, Notices notices) {
        this(panel, stored, programs, new DemoSynth(), notices);
    }

    /** Notes that move no control go to {@code synth}. */
    public MidiControl(Panel panel, List<Binding> stored, IntConsumer programs, DemoSynth synth, Notices notices) {
        this.panel = panel;
        this.programs = programs;
        this.synth = synth;
        this.notices = notices;
        bindings = new Watched<>(stored);
        learning = new MidiLearn(bindings, notices);
    }

    public Watched<List<Binding>> bindings() {
        return bindings;
    }

    /** The control that the next controller to move will be bound to. */
    public Watched<Optional<Control>> learning() {
        return learning.armed;
    }

    /** Present while learning waits for an {@link #answer}. The controller does its old work meanwhile. */
    public Watched<Optional<Clash>> clash() {
        return learning.clash;
    }

    public synchronized void answer(Answer answer) {
        learning.answer(answer).ifPresent(this::pickedUp);
    }

    /** The last message from any port, the clock left aside. */
    public Watched<Optional<MidiEvent>> latest() {
        return latest;
    }

    /** Starts {@link #learning}. A knob that is learned this way picks its value up after a preset has changed it. */
    public synchronized void learn(Control control) {
        learning.begin(control);
    }

    public Optional<Binding> bindingOf(Control control) {
        return bindings.get().stream()
                .filter(binding -> binding.control() == control)
                .findFirst();
    }

    public synchronized void forget(Control control) {
        learning.stopGuessing(control);
        bindings.update(old ->
                old.stream().filter(binding -> binding.control() != control).toList());
    }

    public synchronized void setMode(Control control, Mode mode) {
        learning.stopGuessing(control);
        change(control, binding -> binding.withMode(mode));
    }

    /** Gives the controller of the target's control this range. */
    public void setRange(Target range) {
        change(range.control(), binding -> binding.withTarget(range));
    }

    private void change(Control control, UnaryOperator<Binding> change) {
        bindings.update(old -> old.stream()
                .map(binding -> binding.control() == control ? change.apply(binding) : binding)
                .toList());
    }

    /** Takes over these bindings. Those that are here stay, unless they are for the same control or controller. */
    public synchronized void adopt(List<Binding> foreign) {
        foreign.forEach(binding -> learning.stopGuessing(binding.control()));
        bindings.update(own -> Binding.merged(own, foreign));
    }

    @Override
    public void message(MidiEvent event) {
        if (event.status() < ShortMessage.TIMING_CLOCK) {
            latest.set(Optional.of(event));
        }
        if ((event.status() & 0xf0) == ShortMessage.CONTROL_CHANGE) {
            controlChange(event.status() & 0x0f, event.first(), event.second(), event.nanos());
        } else if (event.status() == ShortMessage.TIMING_CLOCK) {
            panel.beat().clock(event.port(), event.nanos());
        } else {
            MidiListener.super.message(event);
        }
    }

    @Override
    public void controlChange(int channel, int controller, int value) {
        controlChange(channel, controller, value, System.nanoTime());
    }

    private synchronized void controlChange(int channel, int controller, int value, long nanos) {
        NrpnReader nrpn = nrpns.get(channel);
        boolean learnable =
                controller < FIRST_MODE_MESSAGE && !BANK_SELECT.contains(controller) && !nrpn.claims(controller);
        ControllerEvent plain = ControllerEvent.of(Binding.Kind.CONTROLLER, channel, controller, value, nanos);
        ControllerEvent move = nrpn.claims(controller) ? plain : paired(plain);
        boolean bound = deliver(move, learnable);
        nrpn.read(controller, value, nanos).ifPresent(parameter -> deliver(parameter, true));
        if (!bound && controller == SUSTAIN_PEDAL) {
            synth.sustain(move.isDown());
        } else if (ALL_NOTES_OFF.contains(controller)) {
            synth.releaseAll();
        }
    }

    private ControllerEvent paired(ControllerEvent plain) {
        Optional<Control> justLearned = learning.justLearnedFrom(plain);
        // A controller that has work of its own is no fine half. One that was just learned may be: learning began
        // between the two.
        boolean alone = justLearned.isEmpty() && bindings.get().stream().anyMatch(plain::isFor);
        ControllerEvent move = pairs.get(plain.channel()).read(plain.number(), plain.value(), plain.nanos(), alone);
        if (move.part() == ControllerEvent.Part.FINE) {
            justLearned.ifPresent(control -> bind(control, move));
        }
        return move;
    }

    @Override
    public synchronized void note(int channel, int key, int velocity) {
        // Whoever plays while a knob waits to be learned does not mean to bind a key to it.
        boolean learnable =
                velocity > 0 && learning().get().filter(Control::isSwitch).isPresent();
        ControllerEvent move = ControllerEvent.of(
                Binding.Kind.NOTE, channel, key, velocity > 0 ? ControllerEvent.HIGHEST : 0, System.nanoTime());
        if (!deliver(move, learnable) || velocity == 0) {
            synth.note(key, velocity);
        }
    }

    /** Whether any control listens to it. */
    private boolean deliver(ControllerEvent move, boolean learnable) {
        Optional<Control> armed = learning().get();
        if (learnable && armed.isPresent()) {
            bind(armed.get(), move);
            return true;
        }
        List<Control> waiting = learning.hear(move);
        List<Binding> listening = listenersOf(move);
        for (Binding binding : listening) {
            if (!waiting.contains(binding.control())) {
                boundTo(binding).follow(move, binding.mode());
            }
        }
        return !listening.isEmpty();
    }

    /** While the preset has targets for the expression pedal, the pedal moves those alone. */
    private List<Binding> listenersOf(ControllerEvent move) {
        Binding pedal = bindingOf(Control.EXPRESSION).orElseGet(() -> usualPedal(move.channel()));
        return move.isFor(pedal) && !panel.pedal().get().isEmpty()
                ? List.of(pedal)
                : bindings.get().stream().filter(move::isFor).toList();
    }

    /** Until another is learned. It belongs to the keyboard that changes the programs, if that is known. */
    private Binding usualPedal(int heardOn) {
        ProgramChannel own = panel.rig().get().programChannel();
        return new Binding(own.isOneChannel() ? own.channel() : heardOn, EXPRESSION_PEDAL, Control.EXPRESSION);
    }

    private void bind(Control control, ControllerEvent move) {
        learning.learn(control, move).ifPresent(binding -> {
            BoundControl bound = pickedUp(binding);
            if (control.isAction() || learning.mustWait(control)) {
                bound.remember(move);
            } else {
                bound.follow(move, binding.mode());
            }
        });
    }

    /** A controller that has just been learned need not pick its knob up. */
    private BoundControl pickedUp(Binding binding) {
        boundControls.remove(binding.withMode(Mode.DIRECT));
        BoundControl bound = boundTo(binding);
        bound.pickUp();
        return bound;
    }

    /** It outlives a change of mode. */
    private BoundControl boundTo(Binding binding) {
        return boundControls.computeIfAbsent(
                binding.withMode(Mode.DIRECT), first -> new BoundControl(binding, panel, notices));
    }

    @Override
    public void programChange(int channel, int program) {
        if (panel.rig().get().programChannel().accepts(channel)) {
            programs.accept(program + 1);
        }
    }

    @Override
    public void clock(long nanos) {
        panel.beat().clock(nanos);
    }

    @Override
    public void problem(String message) {
        notices.warning(message);
    }
}
