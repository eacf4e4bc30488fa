package apse.app.state;

import apse.impulse.Shape;
import java.util.EnumSet;
import java.util.Set;

/**
 * The start and end handles of a response that is {@code uncutSeconds} long. A patch may hold them as shares of that
 * length, as older presets do, or as times. Either way they can be read and moved as both.
 *
 * @param uncutSeconds 0 while the length is not known
 */
public record Handles(double uncutSeconds) {
    /** Before one of these changes the length, the handles become times, so that they stay where they are. */
    private static final Set<Control> LENGTHENING = EnumSet.of(
            Control.DECAY_TIME,
            Control.BASS_DECAY,
            Control.TREBLE_DECAY,
            Control.CLEAN_TAIL,
            Control.FLATTEN,
            Control.SIZE);

    /** As {@link Control#get(Patch)}, with the handles where they are heard. */
    public double get(Control control, Patch patch) {
        if (uncutSeconds == 0) {
            return control.get(patch);
        }
        return switch (control) {
            case START, END -> control.get(asShares(patch));
            case START_TIME, END_TIME -> Math.min(uncutMs(), control.get(asTimes(patch)));
            default -> control.get(patch);
        };
    }

    /** As {@link Control#set(Patch, double)}, for a control that the player moves. */
    public Patch set(Control control, Patch patch, double value) {
        if (uncutSeconds == 0) {
            return control.set(patch, value);
        }
        return switch (control) {
            case START, END -> control.set(asShares(patch), value);
            case START_TIME -> control.set(asTimes(patch), Math.min(value, uncutMs() - Control.END_TIME.min()));
            case END_TIME -> control.set(asTimes(patch), value < uncutMs() ? value : control.initial());
            default -> {
                Patch moved = control.set(patch, value);
                yield LENGTHENING.contains(control) && !moved.equals(patch) ? asTimes(moved) : moved;
            }
        };
    }

    private double uncutMs() {
        return 1000 * uncutSeconds;
    }

    private Patch asTimes(Patch patch) {
        Shape shape = patch.recipe().shape();
        double start = Math.max(Control.START_TIME.get(patch), shape.start() * uncutMs());
        double end =
                Math.min(Control.END_TIME.get(patch), shape.end() < 1 ? shape.end() * uncutMs() : Double.MAX_VALUE);
        return Control.END_TIME.set(Control.START_TIME.set(patch.uncut(), start), end);
    }

    private Patch asShares(Patch patch) {
        Shape shape = patch.recipe().shape();
        Patch started = Control.START.set(patch.uncut(), 100 * shape.startIn(uncutSeconds));
        return Control.END.set(started, 100 * shape.endIn(uncutSeconds));
    }
}
