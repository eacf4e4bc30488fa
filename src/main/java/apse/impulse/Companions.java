package apse.impulse;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds, by name alone, the files that make up one response: a left and a right file, or the four paths of true stereo.
 * Members share a folder, and their names differ only in the side: "Hall L.wav", "hall-right-2.wav", "Hall_LR.wav",
 * "left_fr.flac".
 */
public final class Companions {
    /** A whole word, or a capitalised end of one as in "HallL", that names one side or two. */
    private static final Pattern SIDE = Pattern.compile(
            "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=[LR]))(?i:left|right|[lr](?:to|2)?[lr]|f?[lr])(?:(?!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))");

    private static final List<String> PAIR = List.of("l", "r");
    private static final List<String> FOUR = List.of("ll", "lr", "rl", "rr");

    /** What the members of a set have in common: all but the sides. */
    private record Family(Path container, String name) {}

    /** One way to read a name: as the member of {@code family} on these {@code sides}. */
    private record Reading(Family family, String sides) {}

    private Companions() {}

    /** The set that holds {@code member}, in channel order; a list of itself alone if there is none. */
    public static List<AudioLocation> of(AudioLocation member, Collection<AudioLocation> siblings) {
        return group(siblings).stream()
                .filter(set -> set.stream().anyMatch(other -> other.name().equals(member.name())))
                .findFirst()
                .orElse(List.of(member));
    }

    /** Puts every file into one list: a set of four, a pair, or itself alone. The lists keep the order of the files. */
    public static List<List<AudioLocation>> group(Collection<AudioLocation> files) {
        Map<Family, Map<String, AudioLocation>> families = new LinkedHashMap<>();
        for (AudioLocation file : files) {
            for (Reading reading : readings(file)) {
                families.computeIfAbsent(reading.family(), family -> new HashMap<>())
                        .putIfAbsent(reading.sides(), file);
            }
        }
        Map<AudioLocation, List<AudioLocation>> sets = new HashMap<>();
        for (List<String> wanted : List.of(FOUR, PAIR)) {
            for (Map<String, AudioLocation> members : families.values()) {
                if (members.keySet().containsAll(wanted)) {
                    List<AudioLocation> set = wanted.stream().map(members::get).toList();
                    if (set.stream().noneMatch(sets::containsKey)) {
                        set.forEach(member -> sets.put(member, set));
                    }
                }
            }
        }
        return files.stream()
                .map(file -> sets.getOrDefault(file, List.of(file)))
                .distinct()
                .toList();
    }

    /** What to call a set: its name without sides and extension, or its folder's if that leaves nothing. */
    public static String name(List<AudioLocation> set) {
        AudioLocation first = set.get(0);
        String stem = Names.stem(first);
        if (set.size() == 1) {
            return stem;
        }
        List<Reading> last = readings(set.get(set.size() - 1));
        for (List<MatchResult> marks : markings(stem)) {
            Family family = read(first, marks).family();
            if (last.stream().anyMatch(reading -> reading.family().equals(family))) {
                String rest = replace(stem, marks, "/")
                        .replaceAll("\\(/\\)|\\[/]", "/")
                        .replaceAll("^[ _./-]*/[ _.-]*|[ _.-]*/", "");
                String name = rest.isEmpty() ? Names.folder(first) : rest;
                return name.isEmpty() ? stem : name;
            }
        }
        return stem;
    }

    /** Whether the name has a side in it, so that the folder is worth listing. */
    static boolean mayExistFor(AudioLocation file) {
        return SIDE.matcher(Names.stem(file)).find();
    }

    private static List<Reading> readings(AudioLocation file) {
        return markings(Names.stem(file)).stream()
                .map(marks -> read(file, marks))
                .toList();
    }

    /** Each word that names a side, and each two of them: a name may also hold an "L" that means large. */
    private static List<List<MatchResult>> markings(String stem) {
        List<MatchResult> marks = SIDE.matcher(stem).results().toList();
        List<List<MatchResult>> markings = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            markings.add(List.of(marks.get(i)));
            if (i > 0) {
                markings.add(marks.subList(i - 1, i + 1));
            }
        }
        return markings;
    }

    private static Reading read(AudioLocation file, List<MatchResult> marks) {
        StringBuilder sides = new StringBuilder();
        marks.forEach(mark -> sides.append(mark.group().toLowerCase(Locale.ROOT).replaceAll("[^lr]", "")));
        String name = replace(file.name(), marks, "/").toLowerCase(Locale.ROOT);
        String entry = file.entry();
        Family family = entry == null
                ? new Family(file.file().resolveSibling(""), name)
                : new Family(file.file(), entry.substring(0, entry.lastIndexOf('/') + 1) + name);
        return new Reading(family, sides.toString());
    }

    private static String replace(String name, List<MatchResult> marks, String replacement) {
        StringBuilder text = new StringBuilder(name);
        for (int i = marks.size() - 1; i >= 0; i--) {
            text.replace(marks.get(i).start(), marks.get(i).end(), replacement);
        }
        return text.toString();
    }
}
