package apse.app.state;

import apse.effect.WetEffects;
import apse.impulse.Cut;
import apse.impulse.PartLevels;
import apse.impulse.Recipe;
import apse.impulse.Shape;
import apse.impulse.Tempo;
import apse.impulse.tail.Tail;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a knob, a handle or a MIDI controller can move. The id is its key in stored files. */
public enum Control {
    MIX("mix", "Wet / dry", Unit.PERCENT, 0, 100, 40),
    INPUT_GAIN("input_gain_db", "Input", Unit.DECIBELS, -24, 24, 0),
    OUTPUT_GAIN("output_gain_db", "Output", Unit.DECIBELS, -48, 12, 0),
    TURN("turn_degrees", "Turn", Unit.DEGREES, -180, 180, 0),
    START("start_percent", "Start", Unit.PERCENT, 0, 100, 0),
    END("end_percent", "End", Unit.PERCENT, 0, 100, 100),
    ATTACK("attack_percent", "Attack", Unit.PERCENT, 0, 100, 0),
    DECAY("decay_percent", "Shorten", Unit.PERCENT, 0, 100, 0),
    SIZE("size_percent", "Size", Unit.RATIO, 50, 200, 100),
    REVERSE("reverse", "Reverse", Unit.SWITCH, 0, 1, 0),
    PRE_DELAY("pre_delay_ms", "Pre-delay", Unit.MILLISECONDS, 0, 500, 0),
    LOW_CUT("low_cut_hz", "Low cut", Unit.HERTZ, 20, 2000, 20),
    HIGH_CUT("high_cut_hz", "High cut", Unit.HERTZ, 1000, 20000, 20000),
    WIDTH("width_percent", "Width", Unit.PERCENT, 0, 200, 100),
    BYPASS("bypass", "Bypass", Unit.SWITCH, 0, 1, 0),
    SLOT_B("slot_b", "A/B", Unit.SWITCH, 0, 1, 0),
    /** Rests at 0, outside its range, which stands for the room's own time. */
    DECAY_TIME("decay_seconds", "Decay", Unit.SECONDS, 0.1, 60, Tail.OWN),
    BASS_DECAY("bass_decay_percent", "Bass decay", Unit.RATIO, 25, 400, 100),
    TREBLE_DECAY("treble_decay_percent", "Treble decay", Unit.RATIO, 25, 400, 100),
    CLEAN_TAIL("clean_tail", "Clean tail", Unit.SWITCH, 0, 1, 0),
    FLATTEN("flatten_percent", "Flatten", Unit.PERCENT, 0, 100, 0),
    /** The value is the place of a {@link Tempo.Note} among them. */
    PRE_DELAY_NOTE("pre_delay_note", "Sync", Unit.NOTE, 0, Tempo.Note.values().length - 1, 0),
    TEMPO("tempo_bpm", "Tempo", Unit.BEATS, 30, 300, 120),
    MOTION("motion_percent", "Motion", Unit.PERCENT, 0, 100, 0),
    MOTION_RATE("motion_hz", "Rate", Unit.SLOW_HERTZ, 0.1, 5, 0.5),
    DUCK("duck_percent", "Duck", Unit.PERCENT, 0, 100, 0),
    FREEZE("freeze", "Freeze", Unit.SWITCH, 0, 1, 0),
    GO_LIVE("go_live", "Go live", Unit.SWITCH, 0, 1, 0),
    RECORD("record", "Record", Unit.SWITCH, 0, 1, 0),
    NEXT("next", "Next", Unit.ACTION, 0, 1, 0),
    PREVIOUS("previous", "Previous", Unit.ACTION, 0, 1, 0),
    PANIC("panic", "Panic", Unit.ACTION, 0, 1, 0),
    GRAB("grab", "Grab", Unit.ACTION, 0, 1, 0),
    TAP("tap", "Tap", Unit.ACTION, 0, 1, 0),
    DIRECT("direct_percent", "First arrival", Unit.PERCENT, 0, 100, 100),
    EARLY("early_percent", "Early", Unit.PERCENT, 0, 100, 100),
    /** The handles as times. {@link #START} and {@link #END} are the same handles as shares of the length. */
    START_TIME("start_ms", "Start time", Unit.MOMENT, 0, Cut.LATEST_MS, 0),
    END_TIME("end_ms", "End time", Unit.MOMENT, 1, Cut.LATEST_MS, Cut.LATEST_MS),
    INPUT_TRIM("input_trim_db", "Trim", Unit.DECIBELS, -24, 24, 0),
    MASTER("master_db", "Master", Unit.DECIBELS, -60, 12, 0),
    NO_DRY("no_dry", "No dry sound", Unit.SWITCH, 0, 1, 0),
    LOCK_MIX("lock_mix", "Lock Wet / dry", Unit.SWITCH, 0, 1, 0),
    EXPRESSION("expression_percent", "Expression pedal", Unit.PERCENT, 0, 100, 0),
    SHIMMER("shimmer_percent", "Shimmer", Unit.PERCENT, 0, 100, 0),
    SHIMMER_INTERVAL("shimmer_semitones", "Interval", Unit.SEMITONES, -12, 24, 12),
    BLEND("blend_percent", "Blend", Unit.PERCENT, 0, 100, 50),
    IN_SERIES("routing", "In series", Unit.SWITCH, 0, 1, 0);

    /** The controls that are part of a {@link Patch}. */
    public static final List<Control> OF_PATCH = Stream.of(
                    EnumSet.range(TURN, WIDTH),
                    EnumSet.range(DECAY_TIME, DUCK),
                    EnumSet.range(DIRECT, END_TIME),
                    EnumSet.range(SHIMMER, IN_SERIES))
            .flatMap(EnumSet::stream)
            .toList();

    /** Those of them that each {@link Room} has for itself. */
    public static final List<Control> OF_ROOM = OF_PATCH.stream()
            .filter(control -> !EnumSet.range(TEMPO, DUCK).contains(control))
            .filter(control -> !EnumSet.range(SHIMMER, IN_SERIES).contains(control))
            .toList();

    /** Those that join two rooms, and do nothing with one. */
    public static final List<Control> OF_PAIR = List.of(BLEND, IN_SERIES);

    /** The words for the values of {@link #IN_SERIES}, in files and on the command line. */
    public static final List<String> ROUTINGS = List.of("blend", "series");

    /** The controls that are part of a {@link Mix}. */
    public static final List<Control> OF_MIX = List.of(MIX, INPUT_GAIN, OUTPUT_GAIN);

    /** The start and end handles keep this many percent between them. */
    public static final double LEAST_KEPT = 0.1;

    /** The travel of a moment is even up to about here, and goes by ratios above. */
    private static final double EVEN_MS = 50;

    private enum Unit {
        PERCENT,
        /** A percentage where half and double are equal steps. */
        RATIO,
        DECIBELS,
        DEGREES,
        MILLISECONDS,
        /** Milliseconds into a response, which may last minutes. */
        MOMENT,
        SECONDS,
        HERTZ,
        SLOW_HERTZ,
        BEATS,
        NOTE,
        SEMITONES,
        SWITCH,
        ACTION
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

    /** What it does, in one line for the player. */
    public String help() {
        return ControlHelp.of(this);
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
        return unit == Unit.SWITCH || isAction();
    }

    /** A switch that does something when it is turned on, and is off again at once. */
    public boolean isAction() {
        return unit == Unit.ACTION;
    }

    /** The value at a position from 0 to 1 along the control's travel, rounded to what it shows. */
    public double valueAt(double position) {
        double along = Math.max(0, Math.min(1, position));
        double value =
                isLogarithmic() ? (min + offset()) * Math.pow(span(), along) - offset() : min + (max - min) * along;
        double stepsPerUnit =
                switch (unit) {
                    case DECIBELS -> 10;
                    case SECONDS, SLOW_HERTZ -> value < 10 ? 100 : 10;
                    default -> 1;
                };
        return Math.round(value * stepsPerUnit) / stepsPerUnit;
    }

    public double positionOf(double value) {
        double within = clamp(value, min, max);
        return isLogarithmic()
                ? Math.log((within + offset()) / (min + offset())) / Math.log(span())
                : (within - min) / (max - min);
    }

    private double span() {
        return (max + offset()) / (min + offset());
    }

    private double offset() {
        return unit == Unit.MOMENT ? EVEN_MS : 0;
    }

    private boolean isLogarithmic() {
        return unit == Unit.HERTZ
                || unit == Unit.RATIO
                || unit == Unit.SECONDS
                || unit == Unit.SLOW_HERTZ
                || unit == Unit.MOMENT;
    }

    public String format(double value) {
        return switch (unit) {
            case PERCENT, RATIO -> String.format(Locale.ROOT, "%.0f %%", value);
            case DECIBELS -> String.format(Locale.ROOT, value == 0 ? "%.1f dB" : "%+.1f dB", value);
            case DEGREES -> String.format(Locale.ROOT, "%.0f°", value);
            case MILLISECONDS -> String.format(Locale.ROOT, "%.0f ms", value);
            case MOMENT ->
                String.format(Locale.ROOT, value < 10 && value != Math.rint(value) ? "%.1f ms" : "%.0f ms", value);
            case HERTZ -> value == initial ? "off" : formatHertz(value);
            case SECONDS ->
                value == Tail.OWN ? "own" : String.format(Locale.ROOT, value < 10 ? "%.2f s" : "%.1f s", value);
            case SLOW_HERTZ -> String.format(Locale.ROOT, "%.2f Hz", value);
            case BEATS -> String.format(Locale.ROOT, "%.0f bpm", value);
            case SEMITONES -> String.format(Locale.ROOT, value == Math.rint(value) ? "%+.0f st" : "%+.1f st", value);
            case NOTE -> Tempo.Note.at(value).id();
            case SWITCH, ACTION -> value == 0 ? "off" : "on";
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
            case DECAY_TIME -> shape.tail().seconds();
            case BASS_DECAY -> percent(shape.tail().bass());
            case TREBLE_DECAY -> percent(shape.tail().treble());
            case CLEAN_TAIL -> shape.tail().clean() ? 1 : 0;
            case FLATTEN -> percent(shape.flatten());
            case PRE_DELAY_NOTE -> shape.tempo().note().place();
            case TEMPO -> shape.tempo().beatsPerMinute();
            case MOTION -> percent(patch.effects().motion());
            case MOTION_RATE -> patch.effects().motionHz();
            case DUCK -> percent(patch.effects().duck());
            case DIRECT -> percent(shape.parts().direct());
            case EARLY -> percent(shape.parts().early());
            case START_TIME -> shape.cut().startMs();
            case END_TIME -> shape.cut().endMs();
            case SHIMMER -> percent(patch.effects().shimmer());
            case SHIMMER_INTERVAL -> patch.effects().shimmerSemitones();
            case BLEND ->
                patch.second() == null ? initial : percent(patch.second().blend());
            case IN_SERIES -> patch.second() != null && patch.second().inSeries() ? 1 : 0;
            default -> throw new IllegalArgumentException(this + " is not part of a patch");
        };
    }

    public Patch set(Patch patch, double value) {
        double lowest =
                switch (this) {
                    case END -> START.get(patch) + LEAST_KEPT;
                    case END_TIME -> START_TIME.get(patch) + END_TIME.min;
                    default -> min;
                };
        double highest =
                switch (this) {
                    case START -> END.get(patch) - LEAST_KEPT;
                    case START_TIME -> END_TIME.get(patch) - END_TIME.min;
                    default -> max;
                };
        double allowed =
                value == initial && initial < min ? initial : rounded(clamp(clamp(value, lowest, highest), min, max));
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
                        next.applyAsDouble(WIDTH) / 100,
                        new Tail(
                                next.applyAsDouble(DECAY_TIME),
                                next.applyAsDouble(BASS_DECAY) / 100,
                                next.applyAsDouble(TREBLE_DECAY) / 100,
                                next.applyAsDouble(CLEAN_TAIL) != 0,
                                this == DECAY_TIME
                                        ? Tail.Band.MID
                                        : patch.recipe().shape().tail().band()),
                        next.applyAsDouble(FLATTEN) / 100,
                        new Tempo(next.applyAsDouble(TEMPO), Tempo.Note.at(next.applyAsDouble(PRE_DELAY_NOTE))),
                        new PartLevels(next.applyAsDouble(DIRECT) / 100, next.applyAsDouble(EARLY) / 100),
                        new Cut(next.applyAsDouble(START_TIME), next.applyAsDouble(END_TIME))))
                .withEffects(new WetEffects(
                        next.applyAsDouble(MOTION) / 100,
                        next.applyAsDouble(MOTION_RATE),
                        next.applyAsDouble(DUCK) / 100,
                        next.applyAsDouble(SHIMMER) / 100,
                        next.applyAsDouble(SHIMMER_INTERVAL)))
                .withSecond(secondOf(patch, next));
    }

    private @Nullable SecondRoom secondOf(Patch patch, ToDoubleFunction<Control> next) {
        SecondRoom second = patch.second();
        if (second == null) {
            return null;
        }
        // There is one tempo, though each room has its own note value.
        Recipe recipe = this == TEMPO
                ? TEMPO.set(patch.seenFrom(Room.SECOND), next.applyAsDouble(TEMPO))
                        .recipe()
                : second.recipe();
        return second.withResponse(second.impulse(), recipe)
                .withMix(next.applyAsDouble(IN_SERIES) != 0, next.applyAsDouble(BLEND) / 100);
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
