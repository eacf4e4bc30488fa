package apse.app.state;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A knob, pedal or key of a MIDI controller that moves a control. Channels count from 0.
 *
 * @param controller the number of the controller, the note or the NRPN
 * @param from with {@code to}, the range, as in a {@link Target}
 */
public record Binding(int channel, int controller, Control control, Kind kind, Mode mode, double from, double to) {
    private static final List<String> NOTES = List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

    /** The id is the key that holds the number in the settings. */
    public enum Kind {
        CONTROLLER("controller", 127),
        NOTE("note", 127),
        NRPN("nrpn", 16_383);

        private final String id;
        private final int highest;

        Kind(String id, int highest) {
            this.id = id;
            this.highest = highest;
        }

        public String id() {
            return id;
        }

        public int highest() {
            return highest;
        }
    }

    /** How the values that arrive are understood. */
    public enum Mode {
        /** A knob goes to the value, a switch is on from 64 up, and an action happens on each press. */
        DIRECT,
        /** A knob stays where it is until the controller has reached its value. */
        PICK_UP,
        /** Each press turns a switch on or off. */
        TOGGLE,
        /** For a foot switch that stays down: an action happens each time that it changes. */
        LATCHING,
        /** Encoders are named by what they send for one step up and one step down. */
        ENCODER_1_127,
        ENCODER_65_63,
        ENCODER_1_65;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean isEncoder() {
            return compareTo(ENCODER_1_127) >= 0;
        }
    }

    public Binding(int channel, int controller, Control control) {
        this(channel, controller, control, Kind.CONTROLLER, Mode.DIRECT);
    }

    /** Over the control's whole range. */
    public Binding(int channel, int controller, Control control, Kind kind, Mode mode) {
        this(channel, controller, control, kind, mode, control.min(), control.max());
    }

    public Binding withMode(Mode next) {
        return new Binding(channel, controller, control, kind, next, from, to);
    }

    public Target target() {
        return new Target(control, from, to);
    }

    public Binding withTarget(Target next) {
        return new Binding(channel, controller, next.control(), kind, mode, next.from(), next.to());
    }

    /** Whether both listen to the same knob, pedal or key. */
    public boolean sharesController(Binding other) {
        return kind == other.kind && channel == other.channel && controller == other.controller;
    }

    /** The {@code foreign} ones, and of the {@code own} those that have another control and another controller. */
    public static List<Binding> merged(List<Binding> own, List<Binding> foreign) {
        return Stream.concat(
                        own.stream()
                                .filter(mine -> foreign.stream()
                                        .noneMatch(other ->
                                                other.control == mine.control || other.sharesController(mine))),
                        foreign.stream())
                .toList();
    }

    /** As in "Wet / dry, Decay and Next". */
    public static String titlesOf(List<Binding> bindings) {
        return bindings.stream()
                .map(binding -> binding.control.title())
                .distinct()
                .collect(Collectors.joining(", "))
                .replaceFirst(", ([^,]*)$", " and $1");
    }

    /** As in "CC 11, channel 1". */
    public String describeController() {
        String source =
                switch (kind) {
                    case CONTROLLER -> "CC " + controller;
                    case NOTE -> noteName(controller);
                    case NRPN -> "NRPN " + controller;
                };
        return source + ", channel " + (channel + 1);
    }

    /** Middle C, note 60, is C4. */
    public static String noteName(int key) {
        return "Note " + NOTES.get(key % NOTES.size()) + (key / NOTES.size() - 1);
    }

    /** The modes that make sense for this control and kind of message. */
    public List<Mode> modes() {
        if (control.isAction()) {
            return kind == Kind.NOTE ? List.of(Mode.DIRECT) : List.of(Mode.DIRECT, Mode.LATCHING);
        }
        if (control.isSwitch()) {
            return List.of(Mode.DIRECT, Mode.TOGGLE);
        }
        return kind == Kind.CONTROLLER
                ? List.of(Mode.DIRECT, Mode.PICK_UP, Mode.ENCODER_1_127, Mode.ENCODER_65_63, Mode.ENCODER_1_65)
                : List.of(Mode.DIRECT, Mode.PICK_UP);
    }
}
