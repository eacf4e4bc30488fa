package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.device.MidiEvent;
import apse.device.MidiListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.ShortMessage;

/**
 * Turns MIDI messages into moves of controls, changes of preset and notes of the demo synth, and learns which controller
 * is which. Each port calls from its own thread.
 */
public final class MidiControl implements MidiListener {
    private static final int CHANNELS = 16;

    /** Bank select comes with many a program change, and 120 and up are channel modes such as All Notes Off. */
    private static final Set<Integer> BANK_SELECT = Set.of(0, 32);

    private static final int FIRST_MODE_MESSAGE = 120;
    private static final Set<Integer> ALL_NOTES_OFF = Set.of(120, 123);
    private static final int SUSTAIN_PEDAL = 64;

    private final Panel panel;
    private final IntConsumer programs;
    private final DemoSynth synth;
    private final Notices notices;
    private final Watched<List<Binding>> bindings;
    private final Watched<Optional<Control>> learning = new Watched<>(Optional.empty());
    private final Watched<Optional<MidiEvent>> latest = new Watched<>(Optional.empty());
    private final List<NrpnReader> nrpns =
            IntStream.range(0, CHANNELS).mapToObj(NrpnReader::new).toList();
    private final Map<Binding, Follower> followers = new HashMap<>();
    private final Map<Control, ModeGuess> guesses = new ConcurrentHashMap<>();
    private volatile Mode forNewKnobs = Mode.DIRECT;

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
    }

    public Watched<List<Binding>> bindings() {
        return bindings;
    }

    /** The control that the next controller to move will be bound to. */
    public Watched<Optional<Control>> learning() {
        return learning;
    }

    /** The last message from any port, the clock left aside. */
    public Watched<Optional<MidiEvent>> latest() {
        return latest;
    }

    /** Starts {@link #learning}. A knob that is learned this way picks its value up after a preset has changed it. */
    public void learn(Control control) {
        forNewKnobs = Mode.PICK_UP;
        learning.set(Optional.of(control));
    }

    public Optional<Binding> bindingOf(Control control) {
        return bindings.get().stream()
                .filter(binding -> binding.control() == control)
                .findFirst();
    }

    public void forget(Control control) {
        guesses.remove(control);
        bindings.update(old ->
                old.stream().filter(binding -> binding.control() != control).toList());
    }

    /** The musician's word ends all guessing. */
    public void setMode(Control control, Mode mode) {
        guesses.remove(control);
        storeMode(control, mode);
    }

    private void storeMode(Control control, Mode mode) {
        bindings.update(old -> old.stream()
                .map(binding -> binding.control() == control ? binding.withMode(mode) : binding)
                .toList());
    }

    @Override
    public void message(MidiEvent event) {
        if (event.status() < ShortMessage.TIMING_CLOCK) {
            latest.set(Optional.of(event));
        }
        if ((event.status() & 0xf0) == ShortMessage.CONTROL_CHANGE) {
            controlChange(event.status() & 0x0f, event.first(), event.second(), event.nanos());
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
        Move move = Move.of(Binding.Kind.CONTROLLER, channel, controller, value, nanos);
        boolean bound = deliver(move, learnable);
        nrpn.read(controller, value, nanos).ifPresent(parameter -> deliver(parameter, true));
        if (!bound && controller == SUSTAIN_PEDAL) {
            synth.sustain(move.isDown());
        } else if (ALL_NOTES_OFF.contains(controller)) {
            synth.releaseAll();
        }
    }

    @Override
    public synchronized void note(int channel, int key, int velocity) {
        // Whoever plays while a knob waits to be learned does not mean to bind a key to it.
        boolean learnable =
                velocity > 0 && learning.get().filter(Control::isSwitch).isPresent();
        Move move = Move.of(Binding.Kind.NOTE, channel, key, velocity > 0 ? Move.HIGHEST : 0, System.nanoTime());
        if (!deliver(move, learnable) || velocity == 0) {
            synth.note(key, velocity);
        }
    }

    /** Whether any control listens to it. */
    private boolean deliver(Move move, boolean learnable) {
        Optional<Control> pupil = learning.get();
        if (learnable && pupil.isPresent()) {
            bind(pupil.get(), move);
            return true;
        }
        List<Binding> listening = bindings.get().stream().filter(move::isFor).toList();
        for (Binding binding : listening) {
            ModeGuess guess = guesses.get(binding.control());
            if (guess == null) {
                followerOf(binding).follow(move, binding.mode());
            } else {
                guess.hear(move);
                storeMode(binding.control(), guess.mode());
                if (!guess.mayBeEncoder()) {
                    followerOf(binding).follow(move, guess.mode());
                }
            }
        }
        return !listening.isEmpty();
    }

    private void bind(Control control, Move move) {
        ModeGuess guess = new ModeGuess(control, move, forNewKnobs);
        Binding binding = new Binding(move.channel(), move.number(), control, move.kind(), guess.mode());
        guesses.put(control, guess);
        bindings.update(old -> Stream.concat(
                        old.stream().filter(other -> other.control() != control && !move.isFor(other)),
                        Stream.of(binding))
                .toList());
        learning.set(Optional.empty());
        followers.remove(binding.withMode(Mode.DIRECT));
        Follower follower = followerOf(binding);
        follower.takeHold();
        if (control.isAction() || guess.mayBeEncoder()) {
            follower.overhear(move);
        } else {
            follower.follow(move, guess.mode());
        }
    }

    /** It outlives a change of mode. */
    private Follower followerOf(Binding binding) {
        return followers.computeIfAbsent(
                binding.withMode(Mode.DIRECT), first -> new Follower(binding.control(), panel, notices));
    }

    @Override
    public void programChange(int channel, int program) {
        programs.accept(program + 1);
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
