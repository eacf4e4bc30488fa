package apse.app.library;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.impulse.Companions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the files of one folder tree or one zip into spaces. */
final class SpaceFinder {
    private static final Pattern PHOTO = Pattern.compile(".*\\.(jpe?g|png|gif|bmp)");
    private static final Pattern THUMBNAIL = Pattern.compile(".*([-_ ]sm|small|thumb(nail)?)\\.\\w+");
    private static final Pattern INTERIOR = Pattern.compile(".*((?<![a-z])int(?![a-z])|interior|internal|inside).*");
    private static final Pattern READ_ME = Pattern.compile("(.*[-_ ])?read[-_ ]?me(\\.txt|\\.md)?");
    private static final Pattern MARKDOWN = Pattern.compile(".*\\.md");
    private static final Pattern DEMO = Pattern.compile(".*_(drum|sing)\\.\\w+|.*\\.mp3");

    private final Function<AudioLocation, Optional<AudioInfo>> probe;

    /** {@code probe} gives the header of a file that can be an impulse response. */
    SpaceFinder(Function<AudioLocation, Optional<AudioInfo>> probe) {
        this.probe = probe;
    }

    List<Space> of(String rootName, List<ScannedFile> items) {
        Map<List<String>, List<ScannedFile>> byFolder = withTwinsTogether(items).stream()
                .filter(item -> !item.isHidden())
                .collect(groupingBy(ScannedFile::spaceFolders, LinkedHashMap::new, toList()));
        List<Space> spaces = new ArrayList<>();
        byFolder.forEach((folders, members) -> {
            List<Entry> entries = entries(members.stream().filter(item -> !item.isExample()));
            if (entries.isEmpty()) {
                // The copy among the examples is no duplicate when it is the only one.
                entries = entries(members.stream().filter(item -> item.isExample() && !item.nameMatches(DEMO)));
            }
            if (!entries.isEmpty()) {
                String name = folders.isEmpty() ? rootName : folders.get(folders.size() - 1);
                spaces.add(new Space(title(name, members), entries, photo(members), readMe(members)));
            }
        });
        return spaces;
    }

    /** Files of one set in folders such as "L" and "R" count as lying in the folder above. */
    private static List<ScannedFile> withTwinsTogether(List<ScannedFile> items) {
        Map<AudioLocation, ScannedFile> byLocation = new LinkedHashMap<>();
        items.forEach(item -> byLocation.put(item.location(), item));
        for (List<AudioLocation> set : Companions.group(List.copyOf(byLocation.keySet()))) {
            if (set.stream()
                            .map(byLocation::get)
                            .map(ScannedFile::folders)
                            .distinct()
                            .count()
                    > 1) {
                set.forEach(member -> byLocation.computeIfPresent(member, (same, item) -> item.oneFolderUp()));
            }
        }
        return List.copyOf(byLocation.values());
    }

    private List<Entry> entries(Stream<ScannedFile> items) {
        return EntryFinder.of(items.flatMap(
                        item -> probe.apply(item.location()).map(info -> new EntryFinder.Audio(item, info)).stream())
                .toList());
    }

    /** Open AIR names a download in the manner of a web address: "gill-heads-mine". */
    private static String title(String name, List<ScannedFile> members) {
        boolean download =
                members.stream().anyMatch(item -> !item.foldersInSpace().isEmpty());
        return FileProblems.printable(download ? KnownSpaces.ofDownload(name).orElse(name) : name);
    }

    /** The pictures among the examples are plots of a waveform. */
    private static @Nullable AudioLocation photo(List<ScannedFile> members) {
        return first(
                members,
                PHOTO,
                Comparator.comparing((ScannedFile item) -> item.nameMatches(THUMBNAIL))
                        .thenComparing(item -> !item.nameMatches(INTERIOR)));
    }

    private static @Nullable AudioLocation readMe(List<ScannedFile> members) {
        return first(
                members,
                READ_ME,
                Comparator.comparing((ScannedFile item) -> item.folders().size())
                        .thenComparing(item -> item.nameMatches(MARKDOWN)));
    }

    private static @Nullable AudioLocation first(
            List<ScannedFile> members, Pattern name, Comparator<ScannedFile> preference) {
        return members.stream()
                .filter(item -> !item.isExample() && item.nameMatches(name))
                .min(preference.thenComparing(item -> item.location().name()))
                .map(ScannedFile::location)
                .orElse(null);
    }
}
