package apse.cli;

import java.nio.file.Path;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads numbers and paths from the command line, and refuses bad ones in a musician's words. */
final class Values {
    private Values() {}

    static void registerWith(CommandLine commandLine) {
        ITypeConverter<Integer> whole = text -> number(text, Integer::valueOf, "a whole number");
        ITypeConverter<Double> any = text -> number(text, Double::valueOf, "a number");
        commandLine
                .registerConverter(int.class, whole)
                .registerConverter(Integer.class, whole)
                .registerConverter(double.class, any)
                .registerConverter(Double.class, any)
                .registerConverter(Path.class, Values::path);
    }

    private static <T> T number(String text, Function<String, T> parser, String kind) {
        try {
            return parser.apply(text);
        } catch (NumberFormatException notOne) {
            throw new TypeConversionException("'" + text + "' is not " + kind);
        }
    }

    /** An empty name, as an unset shell variable gives, would mean the working folder. */
    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("the file name is empty");
        }
        return Path.of(text);
    }
}
