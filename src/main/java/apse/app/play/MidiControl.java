package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.device.MidiListener;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns MIDI messages into moves of controls and changes of preset, and learns which controller is which. */
public final class MidiControl implements MidiListener {
    private static final int HIGHEST_VALUE = 127;
    private static final int CENTRE_VALUE = 64;

    /** Bank select comes with many a program change, and 120 and up are channel modes such as All Notes Off. */
    private static final Set<Integer> BANK_SELECT = Set.of(0, 32);

    private static final int FIRST_MODE_MESSAGE = 120;

    private final Panel panel;
    private final IntConsumer programs;
    private final Notices notices;
    private final Watched<List<Binding>> bindings;
    private final Watched<Optional<Control>> learning = new Watched<>(Optional.empty());

    /** {@code programs} is told each program change, counted from 1. */
    public MidiControl(Panel panel, List<Binding> stored, IntConsumer programs, Notices notices) {
        this.panel = panel;
        this.programs = programs;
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

    public Optional<Binding> bindingOf(Control control) {
        return bindings.get().stream()
                .filter(binding -> binding.control() == control)
                .findFirst();
    }

    public void forget(Control control) {
        bindings.update(old ->
                old.stream().filter(binding -> binding.control() != control).toList());
    }

    @Override
    public void controlChange(int channel, int controller, int value) {
        Predicate<Binding> moved = binding -> binding.channel() == channel && binding.controller() == controller;
        Optional<Control> pupil = learning.get();
        if (pupil.isPresent() && controller < FIRST_MODE_MESSAGE && !BANK_SELECT.contains(controller)) {
            forget(pupil.get());
            bindings.update(old -> Stream.concat(
                            old.stream().filter(moved.negate()),
                            Stream.of(new Binding(channel, controller, pupil.get())))
                    .toList());
            learning.set(Optional.empty());
        }
        bindings.get().stream()
                .filter(moved)
                .forEach(binding ->
                        panel.set(binding.control(), binding.control().valueAt(position(value))));
    }

    /** 64 is exactly half way, so that a knob's centre detent gives 0 dB and a switch turns on there. */
    private static double position(int value) {
        return value <= CENTRE_VALUE
                ? 0.5 * value / CENTRE_VALUE
                : 0.5 + 0.5 * (value - CENTRE_VALUE) / (HIGHEST_VALUE - CENTRE_VALUE);
    }

    @Override
    public void programChange(int channel, int program) {
        programs.accept(program + 1);
    }

    @Override
    public void problem(String message) {
        notices.warning(message);
    }
}
