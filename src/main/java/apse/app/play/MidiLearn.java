package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.Target;
import apse.app.state.Watched;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes bindings from the controllers that the musician moves. {@link MidiControl} guards it with its lock. */
final class MidiLearn {
    /** The control that the next controller to move will be bound to. */
    final Watched<Optional<Control>> armed = new Watched<>(Optional.empty());

    final Watched<Optional<MidiControl.Clash>> clash = new Watched<>(Optional.empty());

    private final Watched<List<Binding>> bindings;
    private final Notices notices;
    private final Map<Control, ModeGuess> guesses = new HashMap<>();

    /** False for a program that arms a control by itself, as release 1.0.0 allowed: it has nobody to answer a question. */
    private boolean guided;

    MidiLearn(Watched<List<Binding>> bindings, Notices notices) {
        this.bindings = bindings;
        this.notices = notices;
    }

    void begin(Control control) {
        guided = true;
        answer(MidiControl.Answer.CANCEL);
        armed.set(Optional.of(control));
    }

    /** Returns the new binding, unless its controller has other work and the musician must be asked first. */
    Optional<Binding> learn(Control control, ControllerEvent move) {
        // The pedal's targets change with the preset, and have no value to be picked up.
        ModeGuess guess =
                new ModeGuess(control, move, guided && control != Control.EXPRESSION ? Mode.PICK_UP : Mode.DIRECT);
        Target range = bindings.get().stream()
                .filter(old -> old.control() == control)
                .map(Binding::target)
                .findFirst()
                .orElse(Target.whole(control));
        Binding binding =
                new Binding(move.channel(), move.number(), control, move.kind(), guess.mode()).withTarget(range);
        List<Binding> rivals = bindings.get().stream()
                .filter(other -> areRivals(binding, other))
                .toList();
        guesses.put(control, guess);
        armed.set(Optional.empty());
        if (guided && !rivals.isEmpty()) {
            clash.set(Optional.of(new MidiControl.Clash(binding, rivals)));
            return Optional.empty();
        }
        store(binding, true);
        return Optional.of(binding);
    }

    /** The expression pedal keeps its usual work for the presets that give it none. */
    private static boolean areRivals(Binding one, Binding other) {
        return one.sharesController(other)
                && one.control() != other.control()
                && one.control() != Control.EXPRESSION
                && other.control() != Control.EXPRESSION;
    }

    /** Returns the new binding, if there was a question and the answer makes one. */
    Optional<Binding> answer(MidiControl.Answer answer) {
        Optional<MidiControl.Clash> asked = clash.get();
        clash.set(Optional.empty());
        if (answer == MidiControl.Answer.CANCEL) {
            asked.ifPresent(dropped -> stopGuessing(dropped.learned().control()));
            return Optional.empty();
        }
        Optional<Binding> learned = asked.map(this::withMode);
        learned.ifPresent(binding -> store(binding, answer == MidiControl.Answer.REPLACE));
        return learned;
    }

    /** If the controller is known to be an encoder, there is no need to guess. */
    private Binding withMode(MidiControl.Clash asked) {
        Binding learned = withGuess(asked.learned());
        Optional<Mode> known = asked.rivals().stream()
                .map(Binding::mode)
                .filter(mode -> mode.isEncoder() && learned.modes().contains(mode))
                .findFirst();
        known.ifPresent(mode -> stopGuessing(learned.control()));
        return known.map(learned::withMode).orElse(learned);
    }

    private Binding withGuess(Binding binding) {
        ModeGuess guess = guesses.get(binding.control());
        return guess == null ? binding : binding.withMode(guess.mode());
    }

    private void store(Binding binding, boolean replacing) {
        bindings.update(old -> Stream.concat(
                        old.stream()
                                .filter(other -> other.control() != binding.control()
                                        && !(replacing && areRivals(binding, other))),
                        Stream.of(binding))
                .toList());
        notices.news("Learned " + binding.describeController() + ", for "
                + binding.control().title() + ".");
    }

    /** Lets the guesses hear a message. Returns the controls that must not follow it yet. */
    List<Control> hear(ControllerEvent move) {
        Optional<Binding> asked = clash.get().map(MidiControl.Clash::learned);
        asked.filter(move::isFor).map(binding -> guesses.get(binding.control())).ifPresent(guess -> guess.hear(move));
        List<Control> guessed = bindings.get().stream()
                .filter(move::isFor)
                .map(Binding::control)
                .filter(control -> guesses.containsKey(control)
                        && !asked.map(Binding::control).equals(Optional.of(control)))
                .toList();
        guessed.stream().map(guesses::get).forEach(guess -> guess.hear(move));
        bindings.update(old -> old.stream()
                .map(binding -> guessed.contains(binding.control()) ? withGuess(binding) : binding)
                .toList());
        return guessed.stream().filter(this::mustWait).toList();
    }

    boolean mustWait(Control control) {
        ModeGuess guess = guesses.get(control);
        return guess != null && guess.mayBeEncoder();
    }

    /** The knob that has only just been learned from this controller, which may yet prove to be the fine half of a pair. */
    Optional<Control> justLearnedFrom(ControllerEvent move) {
        return bindings.get().stream()
                .filter(move::isFor)
                .map(Binding::control)
                .findFirst()
                .filter(control -> {
                    ModeGuess guess = guesses.get(control);
                    return guess != null && !control.isSwitch() && guess.isFresh(move.nanos());
                });
    }

    /** The musician's word ends all guessing. */
    void stopGuessing(Control control) {
        guesses.remove(control);
    }
}
