package apse.app.play;

import apse.app.slot.Rack;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Side;
import apse.app.state.Sound;
import apse.app.state.Watched;
import java.util.List;

/** Reads and moves every {@link Control} in one way, for the window and for MIDI alike. */
public final class Panel {
    private final Rack rack;
    private final Comparison comparison;
    private final Watched<Mix> mix;
    private final Watched<Boolean> bypassed = new Watched<>(false);

    public Panel(Rack rack, Comparison comparison, Mix first) {
        this.rack = rack;
        this.comparison = comparison;
        mix = new Watched<>(first);
        mix.watch(this::apply);
        bypassed.watch(this::apply);
        apply();
    }

    /** Under a lock, so that of two threads the later value is the one that stays. */
    private synchronized void apply() {
        mix.get().applyTo(rack.controls());
        rack.controls().setBypassed(bypassed.get());
    }

    public Watched<Mix> mix() {
        return mix;
    }

    public Watched<Boolean> bypassed() {
        return bypassed;
    }

    /** Sets the levels of a preset whose voice is about to take over. The old tail keeps the levels it was played at. */
    public void recall(Mix levels) {
        rack.controls().holdTailLevels();
        mix.set(levels);
    }

    /** The slot that the controls act on. */
    public Slot slot() {
        return rack.slot(comparison.selected().get());
    }

    public Sound sound() {
        return new Sound(slot().patch().get(), mix.get());
    }

    /** Runs {@code watcher} whenever the value of a control may have changed. */
    public void watch(Runnable watcher) {
        List.of(
                        mix,
                        bypassed,
                        comparison.selected(),
                        rack.slot(Side.A).patch(),
                        rack.slot(Side.B).patch())
                .forEach(value -> value.watch(watcher));
    }

    public double get(Control control) {
        return switch (control) {
            case MIX, INPUT_GAIN, OUTPUT_GAIN -> control.get(mix.get());
            case BYPASS -> bypassed.get() ? 1 : 0;
            case SLOT_B -> comparison.selected().get() == Side.B ? 1 : 0;
            default -> control.get(slot().patch().get());
        };
    }

    public void set(Control control, double value) {
        switch (control) {
            case MIX, INPUT_GAIN, OUTPUT_GAIN -> mix.update(old -> control.set(old, value));
            case BYPASS -> bypassed.set(value != 0);
            case SLOT_B -> comparison.switchWhilePlaying(value == 0 ? Side.A : Side.B);
            default -> slot().edit(control, patch -> control.set(patch, value));
        }
    }

    public void toggle(Control control) {
        set(control, 1 - get(control));
    }
}
