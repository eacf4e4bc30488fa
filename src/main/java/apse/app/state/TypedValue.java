package apse.app.state;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads what a musician types for a control: "250", "250 ms", "0,25 s", "2k", "off". */
public final class TypedValue {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(\\D*)");

    /** How finely a control's travel is searched for a word that it shows. */
    private static final int POSITIONS = 100;

    /** By the end of a control's id, which names its unit: the units that may be typed, and what each is worth. */
    private static final Map<String, Map<String, Double>> UNITS = Map.of(
            "_ms", Map.of("ms", 1.0, "s", 1000.0),
            "_seconds", Map.of("s", 1.0, "ms", 0.001),
            "_hz", Map.of("hz", 1.0, "k", 1000.0, "khz", 1000.0),
            "_db", Map.of("db", 1.0),
            "_degrees", Map.of("°", 1.0),
            "_semitones", Map.of("st", 1.0),
            "_bpm", Map.of("bpm", 1.0),
            "_percent", Map.of("%", 1.0),
            "mix", Map.of("%", 1.0));

    private TypedValue() {}

    /** Empty if the text means nothing for this control. A number beyond its range gives the nearer end. */
    public static OptionalDouble parse(Control control, String typed) {
        return read(control, typed).stream()
                .map(value -> Math.max(control.min(), Math.min(control.max(), value)))
                .findFirst();
    }

    /** The same, but a number stays as it is typed. */
    public static OptionalDouble read(Control control, String typed) {
        String text = plain(typed);
        Matcher parts = NUMBER_AND_UNIT.matcher(text);
        Map<String, Double> units = UNITS.entrySet().stream()
                .filter(entry -> control.id().endsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Map.of());
        if (units.isEmpty() || !parts.matches()) {
            return IntStream.rangeClosed(0, POSITIONS)
                    .mapToDouble(step -> control.valueAt((double) step / POSITIONS))
                    .filter(value -> plain(control.format(value)).equals(text))
                    .findFirst();
        }
        double number = Double.parseDouble(parts.group(1));
        Double worth =
                parts.group(2).isEmpty() ? Double.valueOf(bareWorth(control, number)) : units.get(parts.group(2));
        return worth == null ? OptionalDouble.empty() : OptionalDouble.of(number * worth);
    }

    /** High cut shows kHz, so a bare 8 there means 8 kHz. */
    private static double bareWorth(Control control, double number) {
        return control == Control.HIGH_CUT && number * 1000 <= control.max() ? 1000 : 1;
    }

    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replace(',', '.').replace('−', '-').replaceAll("\\s", "");
    }
}
