package apse.app.download;

import static java.util.stream.Collectors.joining;

import apse.audiofile.FileProblems;
import java.util.List;
import java.util.regex.Pattern;

/** Whom to thank for one of Open AIR's spaces, and on what terms. Many of its Read Me files say neither. */
public record Credit(String credit, String licence) {
    private static final String SOURCE = "Open AIR, University of York";
    private static final String NO_LICENCE =
            "none is named in the download. Most of Open AIR is CC BY 4.0, but some is for non-commercial use only";

    private static final Pattern CREDIT_LABEL =
            Pattern.compile("(?i)^(credits?|attribution|authors?|contributors?)\\s*(:|$)\\s*");
    private static final Pattern CREDIT_WORDS = Pattern.compile("(?i)\\b(recorded|measured) by\\b|copyright|©");
    private static final Pattern LICENCE_LABEL = Pattern.compile("(?i)^licen[cs]e\\s*(:|$)\\s*");
    private static final Pattern LICENCE_WORDS =
            Pattern.compile("(?i)\\blicen[cs]ed?\\b|creative ?commons|\\bCC[- ]?(BY|0)\\b|public domain");
    private static final int MOST_LINES = 4;
    private static final int LONGEST_LINE = 200;

    public static Credit in(String readMe) {
        // What a label announces may stand on the next line.
        List<String> lines = readMe.replaceAll(
                        "(?im)^(credits?|attribution|authors?|contributors?|licen[cs]e):?\\s*\\n", "$1: ")
                .lines()
                .map(String::strip)
                .toList();
        String people = pick(lines, CREDIT_LABEL, CREDIT_WORDS);
        String terms = pick(lines, LICENCE_LABEL, LICENCE_WORDS);
        return new Credit(people.isEmpty() ? SOURCE : SOURCE + "; " + people, terms.isEmpty() ? NO_LICENCE : terms);
    }

    private static String pick(List<String> lines, Pattern label, Pattern words) {
        return lines.stream()
                .filter(label.asPredicate().or(words.asPredicate()))
                .map(line -> label.matcher(line).replaceFirst(""))
                .map(line -> FileProblems.printable(line.substring(0, Math.min(line.length(), LONGEST_LINE))))
                .filter(line -> !line.isEmpty())
                .distinct()
                .limit(MOST_LINES)
                .collect(joining("; "));
    }

    public List<String> lines() {
        return List.of("Credit: " + credit, "Licence: " + licence);
    }
}
