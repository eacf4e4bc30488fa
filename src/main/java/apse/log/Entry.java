package apse.log;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One thing that happened. In the file it is a line, and under that its stack trace, each line behind a tab. */
public record Entry(String time, Level level, String text, List<String> trace) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final Pattern HEAD = Pattern.compile("(\\S+ \\S+) (INFO|WARNING|PROBLEM|FAULT) (.*)");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    // So that a stack overflow or an endless message cannot push all else out of the log.
    private static final int MOST_TRACE_LINES = 120;
    private static final int LONGEST_LINE = 1000;

    public enum Level {
        INFO,
        WARNING,
        PROBLEM,
        FAULT
    }

    static Entry of(LocalDateTime time, Level level, String text, @Nullable Throwable fault) {
        return new Entry(TIME.format(time), level, oneLine(text), fault == null ? List.of() : traceOf(fault));
    }

    private static List<String> traceOf(Throwable fault) {
        StringWriter trace = new StringWriter();
        trace.append("In thread ").append(Thread.currentThread().getName()).append(": ");
        fault.printStackTrace(new PrintWriter(trace));
        List<String> lines = trace.toString().lines().toList();
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < lines.size() && kept.size() < 2 * MOST_TRACE_LINES; i++) {
            if (i < MOST_TRACE_LINES || lines.get(i).startsWith("Caused by")) {
                kept.add(oneLine(lines.get(i).replace("\t", "  ")));
            }
        }
        return kept;
    }

    /** A file's name must not be able to pass for an entry of its own, or to steer a terminal. */
    private static String oneLine(String text) {
        return UNPRINTABLE
                .matcher(text.length() > LONGEST_LINE ? text.substring(0, LONGEST_LINE) + "..." : text)
                .replaceAll("?");
    }

    /** Skips whatever is not an entry, as the rest of one that a full disk cut short. */
    static List<Entry> parse(String log) {
        List<Entry> entries = new ArrayList<>();
        for (String line : log.lines().toList()) {
            Matcher head = HEAD.matcher(line);
            if (line.startsWith("\t") && !entries.isEmpty()) {
                entries.get(entries.size() - 1).trace.add(line.substring(1));
            } else if (head.matches()) {
                entries.add(new Entry(head.group(1), Level.valueOf(head.group(2)), head.group(3), new ArrayList<>()));
            }
        }
        return entries;
    }

    String format() {
        return trace.stream()
                .map(line -> "\t" + line + "\n")
                .collect(Collectors.joining("", time + " " + level + " " + text + "\n", ""));
    }
}
