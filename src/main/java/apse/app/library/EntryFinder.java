package apse.app.library;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.impulse.Companions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the audio files of one space into entries: joins sets, and names position and type. */
final class EntryFinder {
    /** Also what is left where a word was taken out: a lone hyphen, empty brackets. */
    private static final Pattern SEPARATORS =
            Pattern.compile("(?:[\\s_]|(?<![\\p{L}\\d])-(?!\\d)|-(?![\\p{L}\\d])|\\(\\s*\\))+");

    record Audio(ScannedFile item, AudioInfo info) {
        AudioLocation location() {
            return item.location();
        }
    }

    private EntryFinder() {}

    /** The entries, in the order of the listing. */
    static List<Entry> of(List<Audio> files) {
        Map<AudioLocation, Audio> byLocation = files.stream().collect(toMap(Audio::location, audio -> audio));
        List<Entry> entries = new ArrayList<>();
        for (List<AudioLocation> named : Companions.group(locations(files))) {
            List<Audio> set = named.stream().map(byLocation::get).toList();
            if (playsTogether(set)) {
                entries.add(entry(set));
            } else {
                set.forEach(member -> entries.add(entry(List.of(member))));
            }
        }
        entries.sort(LibraryOrder.LISTING);
        return entries;
    }

    private static boolean playsTogether(List<Audio> set) {
        AudioInfo first = set.get(0).info();
        try {
            return set.stream()
                            .map(Audio::info)
                            .allMatch(info -> info.channels() == first.channels() && info.rate() == first.rate())
                    && Companions.playTogether(locations(set), first);
        } catch (AudioFileException damaged) {
            // They are listed apart, and loading one says why.
            return false;
        }
    }

    private static Entry entry(List<Audio> set) {
        Audio first = set.get(0);
        String title = FileProblems.printable(Companions.name(locations(set)));
        String position = position(first.item(), title);
        if (set.size() == 1) {
            List<String> names = new ArrayList<>(first.item().folders());
            names.add(title);
            Collections.reverse(names);
            return new Entry(
                    first.location(), title, position, RecordingType.ofFile(names, first.info()), first.info());
        }
        int channels = set.size() * first.info().channels();
        long frames =
                set.stream().mapToLong(member -> member.info().frames()).max().orElseThrow();
        AudioInfo info = new AudioInfo(first.info().format(), first.info().rate(), channels, frames);
        return new Entry(
                first.location(),
                title,
                position,
                RecordingType.ofSet(channels, Companions.isAmbisonic(locations(set))),
                info);
    }

    /** Folders below a type's folder tell positions apart too. */
    static String position(ScannedFile item, String title) {
        String words = Stream.concat(item.foldersInSpace().stream().skip(1), Stream.of(title))
                .map(RecordingType::withoutTypeAndRate)
                .distinct()
                .collect(joining(" "));
        String position = SEPARATORS.matcher(words).replaceAll(" ").strip();
        return position.isEmpty() ? title : FileProblems.printable(position);
    }

    private static List<AudioLocation> locations(List<Audio> files) {
        return files.stream().map(Audio::location).toList();
    }
}
