package apse.release;

import apse.cli.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What programs can rely on: facts, each under the class, command or file that it is about. */
final class Surface {
    private static final String INDENT = "  ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    /** Of the product on the class path. It runs the commands, on files that it makes in {@code scratch}. */
    static Surface ofProduct(Path scratch) throws Exception {
        Surface surface = new Surface();
        PublicClasses.describe(surface);
        Commands.options(surface::add);
        JsonKeys.describe(surface, scratch);
        return surface;
    }

    static Surface read(Path file) throws IOException {
        Surface surface = new Surface();
        String subject = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                surface.add(subject, line.strip());
            } else {
                subject = line;
            }
        }
        return surface;
    }

    void write(Path file) throws IOException {
        Files.write(
                file,
                facts.entrySet().stream()
                        .flatMap(entry -> Stream.concat(
                                Stream.of(entry.getKey()),
                                entry.getValue().stream().map(fact -> INDENT + fact)))
                        .toList());
    }

    void add(String subject, String fact) {
        facts.computeIfAbsent(subject, unknown -> new TreeSet<>()).add(fact);
    }

    /** Whatever would stop a program that was written against {@code released}. */
    List<String> breaksOf(Surface released) {
        return released.facts.entrySet().stream()
                .flatMap(entry -> {
                    Set<String> then = entry.getValue();
                    Set<String> now = facts.getOrDefault(entry.getKey(), Set.of());
                    return Stream.concat(
                                    then.stream()
                                            .filter(fact -> !isDuty(fact) && !now.contains(fact))
                                            .map(fact -> " has lost: " + fact),
                                    now.stream()
                                            .filter(fact -> isDuty(fact) && !then.contains(fact))
                                            .map(fact -> " now asks programs to " + fact))
                            .map(change -> entry.getKey() + change);
                })
                .toList();
    }

    private static boolean isDuty(String fact) {
        return fact.startsWith(PublicClasses.DUTY);
    }
}
