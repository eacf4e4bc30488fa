package apse.app.library;

import static java.util.stream.Collectors.joining;

import apse.audiofile.AudioLocation;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Who is to be named for a space, and on what terms it may be used. Either is empty if nothing says so. */
public record Credit(String names, String licence) {
    private static final String OPEN_AIR = "Open AIR, University of York";

    /** Many of Open AIR's Read Me files list only the microphones and positions. */
    private static final String OPEN_AIR_TERMS =
            "not stated here. Most of Open AIR is CC BY 4.0; some older terms were non-commercial";

    private static final Pattern NAMES = field(
            "attribution|attribute this work to|credits?|authors?|copyright|(?:recorded|measured) by|measurement team");
    private static final Pattern LICENCE = field("licen[cs]e|terms of use");
    private static final Pattern LICENCE_LINK =
            Pattern.compile("(?i)creativecommons\\.org/licenses/(by(?:-(?:nc|sa|nd)){0,2})/(\\d\\.\\d)");
    private static final Pattern LICENCE_LINE =
            Pattern.compile("(?im)^.*?(?:creative commons|\\bCC[- ]?(?:BY|0)\\b|public domain).*$");
    private static final Pattern ANOTHER_FIELD = Pattern.compile("[\\p{L} ()]+:(\\s.*)?");
    private static final int MOST_LINES = 8;

    /** From the text of a Read Me, which may be empty. One of Open AIR's spaces is credited to it in any case. */
    public static Credit of(AudioLocation impulse, String readMe) {
        boolean openAir = KnownSpaces.of(impulse).isPresent();
        Matcher link = LICENCE_LINK.matcher(readMe);
        Matcher line = LICENCE_LINE.matcher(readMe);
        Optional<String> licence = link.find()
                ? Optional.of("CC " + link.group(1).toUpperCase(Locale.ROOT) + " " + link.group(2))
                : value(LICENCE, readMe)
                        .or(() -> line.find() ? Optional.of(line.group().strip()) : Optional.empty());
        return new Credit(
                value(NAMES, readMe).orElse(openAir ? OPEN_AIR : ""), licence.orElse(openAir ? OPEN_AIR_TERMS : ""));
    }

    /** A label at the start of a line, with a colon or nothing after it. */
    private static Pattern field(String labels) {
        return Pattern.compile("(?im)^[ \\t#*-]*(?:" + labels + ")(?:[ \\t*]*(?::|$)|(?<=by) )");
    }

    /** What follows the label, up to an empty line or the next label. */
    private static Optional<String> value(Pattern field, String text) {
        Matcher label = field.matcher(text);
        if (!label.find()) {
            return Optional.empty();
        }
        return Optional.of(text.substring(label.end())
                        .stripLeading()
                        .lines()
                        .map(String::strip)
                        .takeWhile(line ->
                                !line.isEmpty() && !ANOTHER_FIELD.matcher(line).matches())
                        .limit(MOST_LINES)
                        .collect(joining("; ")))
                .filter(value -> !value.isEmpty());
    }

    /** One line for each that is known. */
    public String lines() {
        return ((names.isEmpty() ? "" : "Credit: " + names + "\n") + (licence.isEmpty() ? "" : "Licence: " + licence))
                .strip();
    }
}
