package apse.app.state;

import apse.impulse.Shape;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Everything that a knob, a handle or a MIDI controller can move. The id is its key in stored files. */
public enum Control {
    MIX("mix", "Wet / dry", Unit.PERCENT, 0, 100, 40),
    INPUT_GAIN("input_gain_db", "Input", Unit.DECIBELS, -24, 24, 0),
    OUTPUT_GAIN("output_gain_db", "Output", Unit.DECIBELS, -48, 12, 0),
    TURN("turn_degrees", "Turn", Unit.DEGREES, -180, 180, 0),
    START("start_percent", "Start", Unit.PERCENT, 0, 100, 0),
    END("end_percent", "End", Unit.PERCENT, 0, 100, 100),
    ATTACK("attack_percent", "Attack", Unit.PERCENT, 0, 100, 0),
    DECAY("decay_percent", "Decay", Unit.PERCENT, 0, 100, 0),
    SIZE("size_percent", "Size", Unit.RATIO, 50, 200, 100),
    REVERSE("reverse", "Reverse", Unit.SWITCH, 0, 1, 0),
    PRE_DELAY("pre_delay_ms", "Pre-delay", Unit.MILLISECONDS, 0, 500, 0),
    LOW_CUT("low_cut_hz", "Low cut", Unit.HERTZ, 20, 2000, 20),
    HIGH_CUT("high_cut_hz", "High cut", Unit.HERTZ, 1000, 20000, 20000),
    WIDTH("width_percent", "Width", Unit.PERCENT, 0, 200, 100),
    BYPASS("bypass", "Bypass", Unit.SWITCH, 0, 1, 0),
    SLOT_B("slot_b", "A/B", Unit.SWITCH, 0, 1, 0);

    /** The controls that are part of a {@link Patch}. */
    public static final List<Control> OF_PATCH = List.copyOf(EnumSet.range(TURN, WIDTH));

    /** The controls that are part of a {@link Mix}. */
    public static final List<Control> OF_MIX = List.of(MIX, INPUT_GAIN, OUTPUT_GAIN);

    /** The start and end handles keep this many percent between them. */
    public static final double LEAST_KEPT = 0.1;

    private enum Unit {
        PERCENT,
        /** A percentage where half and double are equal steps. */
        RATIO,
        DECIBELS,
        DEGREES,
        MILLISECONDS,
        HERTZ,
        SWITCH
    }

    private final String id;
    private final String title;
    private final Unit unit;
    private final double min;
    private final double max;
    private final double initial;

    Control(String id, String title, Unit unit, double min, double max, double initial) {
        this.id = id;
        this.title = title;
        this.unit = unit;
        this.min = min;
        this.max = max;
        this.initial = initial;
    }

    public static Optional<Control> byId(String id) {
        return Arrays.stream(values()).filter(control -> control.id.equals(id)).findFirst();
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public double initial() {
        return initial;
    }

    public boolean isSwitch() {
        return unit == Unit.SWITCH;
    }

    /** The value at a position from 0 to 1 along the control's travel, rounded to what it shows. */
    public double valueAt(double position) {
        double along = Math.max(0, Math.min(1, position));
        double value = isLogarithmic() ? min * Math.pow(max / min, along) : min + (max - min) * along;
        double stepsPerUnit = unit == Unit.DECIBELS ? 10 : 1;
        return Math.round(value * stepsPerUnit) / stepsPerUnit;
    }

    public double positionOf(double value) {
        return isLogarithmic() ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    private boolean isLogarithmic() {
        return unit == Unit.HERTZ || unit == Unit.RATIO;
    }

    public String format(double value) {
        return switch (unit) {
            case PERCENT, RATIO -> String.format(Locale.ROOT, "%.0f %%", value);
            case DECIBELS -> String.format(Locale.ROOT, value == 0 ? "%.1f dB" : "%+.1f dB", value);
            case DEGREES -> String.format(Locale.ROOT, "%.0f°", value);
            case MILLISECONDS -> String.format(Locale.ROOT, "%.0f ms", value);
            case HERTZ -> value == initial ? "off" : formatHertz(value);
            case SWITCH -> value == 0 ? "off" : "on";
        };
    }

    private static String formatHertz(double hertz) {
        return hertz < 1000
                ? String.format(Locale.ROOT, "%.0f Hz", hertz)
                : String.format(Locale.ROOT, "%.1f kHz", hertz / 1000);
    }

    /** For the controls {@link #OF_MIX}. */
    public double get(Mix mix) {
        return switch (this) {
            case MIX -> mix.wetPercent();
            case INPUT_GAIN -> mix.inputGainDb();
            case OUTPUT_GAIN -> mix.outputGainDb();
            default -> throw new IllegalArgumentException(this + " is not part of a mix");
        };
    }

    public Mix set(Mix mix, double value) {
        ToDoubleFunction<Control> next = control -> control == this ? clamp(value, min, max) : control.get(mix);
        return new Mix(next.applyAsDouble(MIX), next.applyAsDouble(INPUT_GAIN), next.applyAsDouble(OUTPUT_GAIN));
    }

    /** For the controls {@link #OF_PATCH}. */
    public double get(Patch patch) {
        Shape shape = patch.recipe().shape();
        return switch (this) {
            case TURN -> patch.recipe().turnDegrees();
            case START -> percent(shape.start());
            case END -> percent(shape.end());
            case ATTACK -> percent(shape.attack());
            case DECAY -> percent(shape.decay());
            case SIZE -> percent(shape.size());
            case REVERSE -> shape.reversed() ? 1 : 0;
            case PRE_DELAY -> shape.preDelayMs();
            case LOW_CUT -> shape.lowCutHz();
            case HIGH_CUT -> shape.highCutHz();
            case WIDTH -> percent(shape.width());
            default -> throw new IllegalArgumentException(this + " is not part of a patch");
        };
    }

    public Patch set(Patch patch, double value) {
        double lowest = this == END ? START.get(patch) + LEAST_KEPT : min;
        double highest = this == START ? END.get(patch) - LEAST_KEPT : max;
        double allowed = rounded(clamp(clamp(value, lowest, highest), min, max));
        ToDoubleFunction<Control> next = control -> control == this ? allowed : control.get(patch);
        return patch.withTurn(next.applyAsDouble(TURN))
                .withShape(new Shape(
                        next.applyAsDouble(START) / 100,
                        next.applyAsDouble(END) / 100,
                        next.applyAsDouble(ATTACK) / 100,
                        next.applyAsDouble(DECAY) / 100,
                        next.applyAsDouble(SIZE) / 100,
                        next.applyAsDouble(REVERSE) != 0,
                        next.applyAsDouble(PRE_DELAY),
                        next.applyAsDouble(LOW_CUT),
                        next.applyAsDouble(HIGH_CUT),
                        next.applyAsDouble(WIDTH) / 100));
    }

    private static double percent(double share) {
        return rounded(100 * share);
    }

    /** So that a value comes back from a stored file exactly as it went in. */
    private static double rounded(double value) {
        return Math.round(value * 1e6) / 1e6;
    }

    private static double clamp(double value, double lowest, double highest) {
        return Math.max(lowest, Math.min(highest, value));
    }
}
