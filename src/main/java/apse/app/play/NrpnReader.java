package apse.app.play;

import apse.app.state.Binding;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Puts the NRPNs of one channel together: two controllers choose a parameter, and four others then set it. */
final class NrpnReader {
    private static final int DATA = 6;
    private static final int FINE_DATA = 38;
    private static final int INCREMENT = 96;
    private static final int DECREMENT = 97;
    private static final int NUMBER_LOW = 98;
    private static final int NUMBER_HIGH = 99;
    private static final int REGISTERED_LOW = 100;
    private static final int REGISTERED_HIGH = 101;
    private static final int UNKNOWN = -1;
    private static final int NO_PARAMETER = 16_383;

    private final int channel;

    /** The last value, of 14 bits, of each parameter that has been set. */
    private final Map<Integer, FineValue> values = new HashMap<>();

    private int high = UNKNOWN;
    private int low = UNKNOWN;
    private boolean registered;
    private int lastController = UNKNOWN;

    NrpnReader(int channel) {
        this.channel = channel;
    }

    /**
     * Whether this controller, if it comes next, is a part of an NRPN or an RPN. An ordinary knob may have one of their
     * numbers too; it is known by coming twice in a row.
     */
    boolean claims(int controller) {
        return switch (controller) {
            case NUMBER_LOW, NUMBER_HIGH, REGISTERED_LOW, REGISTERED_HIGH -> controller != lastController;
            case DATA, FINE_DATA, INCREMENT, DECREMENT -> high != UNKNOWN && low != UNKNOWN && number() != NO_PARAMETER;
            default -> false;
        };
    }

    Optional<ControllerEvent> read(int controller, int value, long nanos) {
        boolean claimed = claims(controller);
        lastController = controller;
        if (controller >= NUMBER_LOW && controller <= REGISTERED_HIGH) {
            registered = controller >= REGISTERED_LOW;
            if (controller == NUMBER_HIGH || controller == REGISTERED_HIGH) {
                high = value;
            } else {
                low = value;
            }
            return Optional.empty();
        }
        return claimed && !registered ? Optional.of(data(controller, value, nanos)) : Optional.empty();
    }

    private ControllerEvent data(int controller, int value, long nanos) {
        int number = number();
        if (controller == INCREMENT || controller == DECREMENT) {
            boolean up = controller == INCREMENT;
            return new ControllerEvent(
                    Binding.Kind.NRPN,
                    channel,
                    number,
                    up ? ControllerEvent.HIGHEST : 0,
                    up ? 1 : 0,
                    up ? 1 : -1,
                    ControllerEvent.Part.WHOLE,
                    nanos);
        }
        FineValue now = values.computeIfAbsent(number, first -> new FineValue());
        if (controller == DATA) {
            now.setCoarse(value);
        } else {
            now.setFine(value);
        }
        return new ControllerEvent(
                Binding.Kind.NRPN, channel, number, now.coarse(), now.position(), 0, ControllerEvent.Part.WHOLE, nanos);
    }

    private int number() {
        return (high << 7) | low;
    }
}
