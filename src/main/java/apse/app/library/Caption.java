package apse.app.library;

import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.impulse.Companions;
import apse.impulse.Recording;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What to call a response on screen. Found from names alone, without touching the disk.
 *
 * @param title the space where that is known, and otherwise the file's name
 * @param position where in the space; empty if the title is the file's name
 */
public record Caption(String title, String position) {
    /** A folder that is called after what it holds, not after a place. */
    private static final Pattern COLLECTION =
            Pattern.compile("(?i).*\\b(irs?|impulses?|responses?|reverbs?|samples|pack)\\b.*");

    public static Caption of(Recording recording) {
        return of(recording.location(), FileProblems.printable(recording.name()));
    }

    public static Caption of(Entry entry) {
        return of(entry.location(), entry.title());
    }

    /** From the name alone, for a file that has not been read. */
    public static Caption of(AudioLocation location) {
        return of(location, FileProblems.printable(Companions.name(List.of(location))));
    }

    private static Caption of(AudioLocation location, String name) {
        return KnownSpaces.of(location)
                .map(KnownSpace::title)
                .or(() -> aboveTypeFolder(location).flatMap(KnownSpaces::ofDownload))
                .map(space -> new Caption(space, EntryFinder.position(new ScannedFile(location, List.of()), name)))
                .orElse(new Caption(name, ""));
    }

    /** The title of a folder that holds one space as a download does, and is no collection of many. */
    static Optional<String> downloadOf(Space space) {
        boolean described = space.readMe() != null || space.photo() != null;
        return aboveTypeFolder(space.entries().get(0).location())
                .filter(folder -> described || KnownSpaces.ofDownload(folder).isPresent())
                .map(folder -> space.title());
    }

    /** The folder that holds "stereo", "b-format" and the like, unless its name says that it is a collection. */
    private static Optional<String> aboveTypeFolder(AudioLocation location) {
        List<String> way = ScannedFile.foldersAround(location);
        int inSpace = way.size();
        while (inSpace > 0 && ScannedFile.isPartOfSpace(way.get(inSpace - 1))) {
            inSpace--;
        }
        return inSpace == 0 || inSpace == way.size()
                ? Optional.empty()
                : Optional.of(way.get(inSpace - 1))
                        .filter(folder ->
                                !COLLECTION.matcher(folder.replace('_', ' ')).matches());
    }

    /** Title and position on one line. */
    public String line() {
        return position.isEmpty() ? title : title + " · " + position;
    }
}
