package apse.app.play;

import apse.app.state.Binding;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts the 14-bit knobs of one channel together. Such a knob sends a controller from 1 to 31 and, right after it, the one
 * that is 32 higher. Many devices use both numbers for unrelated knobs, so only that timing makes a pair.
 */
final class ControllerPairs {
    static final int FINE_OFFSET = 32;

    /** No hand gets from one knob to another as quickly. */
    private static final long TOGETHER_NANOS = 150_000_000;

    private final int channel;
    private final List<FineValue> values =
            Stream.generate(FineValue::new).limit(FINE_OFFSET).toList();
    private int lastController = -1;
    private long lastNanos;

    ControllerPairs(int channel) {
        this.channel = channel;
    }

    /** For either half of a pair, a move of the lower number. A controller that is {@code alone} is no fine half. */
    ControllerEvent read(int controller, int value, long nanos, boolean alone) {
        int before = lastController;
        boolean soon = nanos - lastNanos < TOGETHER_NANOS;
        lastController = controller;
        lastNanos = nanos;
        int lower = controller % FINE_OFFSET;
        FineValue pair = values.get(lower);
        if (controller == lower) {
            pair.setCoarse(value);
            if (before == controller) {
                pair.forgetFinePart();
            }
            if (pair.hasFinePart()) {
                return moveOf(lower, pair, ControllerEvent.Part.COARSE, nanos);
            }
        } else if (controller == lower + FINE_OFFSET
                && lower > 0
                && !alone
                && (pair.hasFinePart() || (before == lower && soon))) {
            pair.setFine(value);
            return moveOf(lower, pair, ControllerEvent.Part.FINE, nanos);
        }
        return ControllerEvent.of(Binding.Kind.CONTROLLER, channel, controller, value, nanos);
    }

    private ControllerEvent moveOf(int controller, FineValue pair, ControllerEvent.Part part, long nanos) {
        return new ControllerEvent(
                Binding.Kind.CONTROLLER, channel, controller, pair.coarse(), pair.position(), 0, part, nanos);
    }
}
