package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the files of a split (multi-mono) response: a left and a right file, the four paths of true stereo, or the parts of
 * B-format. Their names differ only in the part: "Hall L.wav", "hall-right-2.wav", "Hall_LR.wav", "left_fr.flac",
 * "Plate.L", "hall_Wx06y12.wav", "nave-3.wav". They share a folder, or lie in folders side by side that are called after the parts.
 */
public final class Companions {
    /** A whole word, or a capitalised end of one as in "HallL", that names one side or two. */
    private static final String SIDE =
            "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=[LR]))(?i:left|right|[lr](?:to|2)?[lr]|f?[lr])(?:(?!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))";

    /** Likewise for B-format, where a position may follow. A "V" shows that the letters only count files. */
    private static final String COMPONENT = "(?:(?<!\\p{L})[v-z]|(?<!\\p{Lu})[V-Z])(?:(?!\\p{L})|(?=x\\d))";

    private static final Pattern PART = Pattern.compile(SIDE + "|" + COMPONENT + "|01-08ch|09-16ch");
    private static final Pattern NUMBER = Pattern.compile("(?<!\\d)0?[0-5](?!\\d)");
    private static final Pattern PART_FOLDER = Pattern.compile("(?i)left|right|[lr]{1,2}|[w-z]");

    /** What the members of a set have in common: all but the parts. */
    private record Family(Path container, String name) {}

    /** One way to read a name: as this {@code part} of a {@code family}. */
    private record Reading(Family family, String part) {}

    private Companions() {}

    /** The set that holds {@code member}, by name, in channel order; a list of itself alone if there is none. */
    public static List<AudioLocation> of(AudioLocation member) throws AudioFileException {
        if (readings(member).isEmpty()) {
            return List.of(member);
        }
        return of(member, inPartFolder(member) ? SiblingFolders.of(member, PART_FOLDER) : AudioFiles.siblings(member));
    }

    /** The same, among these files. */
    public static List<AudioLocation> of(AudioLocation member, Collection<AudioLocation> siblings) {
        return group(siblings).stream()
                .filter(set -> set.stream().anyMatch(other -> isSame(other, member)))
                .findFirst()
                .orElse(List.of(member));
    }

    /** Puts every file into one list, by name: a set, or itself alone. The lists keep the order of the files. */
    public static List<List<AudioLocation>> group(Collection<AudioLocation> files) {
        Collection<Map<String, AudioLocation>> families = families(files);
        Map<AudioLocation, List<AudioLocation>> sets = new HashMap<>();
        for (SetKind kind : SetKind.values()) {
            for (Map<String, AudioLocation> members : families) {
                if (members.keySet().containsAll(kind.parts())
                        && kind.rivals().stream().noneMatch(members::containsKey)) {
                    List<AudioLocation> set =
                            kind.parts().stream().map(members::get).toList();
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

    /**
     * Whether files that belong together by name, each with a header like {@code info}, are one response. Of two stereo
     * files, or four numbered ones, it reads the start, since they may be separate responses.
     */
    public static boolean playTogether(List<AudioLocation> set, AudioInfo info) throws AudioFileException {
        SetKind kind = kind(set);
        return kind.allows(info.channels())
                && (kind != SetKind.NUMBERED || NumberedTake.isBFormat(set))
                && (kind != SetKind.PAIR || info.channels() == 1 || StereoPair.behavesAsOne(set.get(0), set.get(1)));
    }

    /** Whether the set is the parts of B-format. */
    public static boolean isAmbisonic(List<AudioLocation> set) {
        return List.of(SetKind.COMPONENTS, SetKind.HALVES, SetKind.NUMBERED).contains(kind(set));
    }

    /** What to call a set: its name without sides and extension, or its folder's if that leaves nothing. */
    public static String name(List<AudioLocation> set) {
        AudioLocation first = set.get(0);
        String stem = PathParts.stem(first);
        if (set.size() == 1) {
            return stem;
        }
        if (inPartFolder(first) && set.stream().allMatch(member -> member.name().equals(first.name()))) {
            return stem;
        }
        List<Reading> last = readings(set.get(set.size() - 1));
        for (List<MatchResult> marks : markings(stem)) {
            String family = replace(first.name(), marks, "/").toLowerCase(Locale.ROOT);
            if (last.stream().anyMatch(reading -> reading.family().name().endsWith(family))) {
                String rest = replace(stem, marks, "/")
                        .replaceAll("\\(/\\)|\\[/]", "/")
                        .replaceAll("^[ _./-]*/[ _.-]*|[ _.-]*/(?!x\\d)|/", "");
                String name = rest.isEmpty() ? PathParts.folder(first) : rest;
                return name.isEmpty() ? stem : name;
            }
        }
        return stem;
    }

    static SetKind kind(List<AudioLocation> set) {
        Collection<Map<String, AudioLocation>> families = families(set);
        return Stream.of(SetKind.values())
                .filter(kind -> kind.parts().size() == set.size())
                .filter(kind ->
                        families.stream().anyMatch(members -> members.keySet().containsAll(kind.parts())))
                .findFirst()
                .orElse(SetKind.ALONE);
    }

    /** For files of one set, however their paths are written. */
    static boolean isSame(AudioLocation one, AudioLocation other) {
        return one.name().equals(other.name())
                && (!inPartFolder(one) || PathParts.folder(one).equals(PathParts.folder(other)));
    }

    private static Collection<Map<String, AudioLocation>> families(Collection<AudioLocation> files) {
        Map<Family, Map<String, AudioLocation>> families = new LinkedHashMap<>();
        for (AudioLocation file : files) {
            for (Reading reading : readings(file)) {
                families.computeIfAbsent(reading.family(), family -> new HashMap<>())
                        .putIfAbsent(reading.part(), file);
            }
        }
        return families.values();
    }

    private static boolean inPartFolder(AudioLocation file) {
        String entry = file.entry();
        return (entry == null || entry.contains("/"))
                && PART_FOLDER.matcher(PathParts.folder(file)).matches();
    }

    private static List<Reading> readings(AudioLocation file) {
        List<Reading> readings = new ArrayList<>();
        String folder = inPartFolder(file) ? part(PathParts.folder(file)) : "";
        if (!folder.isEmpty()) {
            readings.add(new Reading(family(file, 2, file.name()), folder));
        }
        for (List<MatchResult> marks : markings(PathParts.stem(file))) {
            String part = marks.stream().map(mark -> part(mark.group())).collect(Collectors.joining());
            String name = replace(file.name(), marks, "/");
            readings.add(new Reading(family(file, 1, name), part));
            if (part.equals(folder)) {
                readings.add(new Reading(family(file, 2, name), part));
            }
        }
        return readings;
    }

    private static String part(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return lower.matches(".*[lr].*") ? lower.replaceAll("[^lr]", "") : lower.replaceFirst("^0(?=\\d$)", "");
    }

    /** The family of that name, in the folder so many steps above the file. */
    private static Family family(AudioLocation file, int steps, String name) {
        String entry = file.entry();
        String lower = name.toLowerCase(Locale.ROOT);
        if (entry != null) {
            return new Family(file.file(), steps + SiblingFolders.above(entry, steps) + lower);
        }
        Path folder = file.file()
                .toAbsolutePath()
                .resolveSibling(steps == 1 ? "" : "..")
                .normalize();
        return new Family(folder, steps + "/" + lower);
    }

    /** Each word that names a side, and each two of them: a name may also hold an "L" that means large. */
    private static List<List<MatchResult>> markings(String stem) {
        List<MatchResult> marks = PART.matcher(stem).results().toList();
        List<List<MatchResult>> markings = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            markings.add(List.of(marks.get(i)));
            if (i > 0) {
                markings.add(marks.subList(i - 1, i + 1));
            }
        }
        NUMBER.matcher(stem).results().forEach(number -> markings.add(List.of(number)));
        return markings;
    }

    private static String replace(String name, List<MatchResult> marks, String replacement) {
        StringBuilder text = new StringBuilder(name);
        for (int i = marks.size() - 1; i >= 0; i--) {
            text.replace(marks.get(i).start(), marks.get(i).end(), replacement);
        }
        return text.toString();
    }
}
