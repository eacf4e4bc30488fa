package apse.app.library;

import apse.audiofile.AudioLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A file that a scan came upon.
 *
 * @param folders the way to it from the scanned folder or from the top of its zip
 */
record ScannedFile(AudioLocation location, List<String> folders) {
    private static final Pattern SLASH = Pattern.compile("/");

    static ScannedFile inZip(AudioLocation location) {
        List<String> way = SLASH.splitAsStream(String.valueOf(location.entry()))
                .filter(part -> !part.isEmpty() && !part.equals(".") && !part.equals(".."))
                .toList();
        return new ScannedFile(location, way.subList(0, Math.max(0, way.size() - 1)));
    }

    /** Dot files, which include macOS's "._" shadows of real files, and the folder in which it zips those. */
    static boolean isHidden(String name) {
        return name.startsWith(".") || name.equalsIgnoreCase("__MACOSX");
    }

    boolean isHidden() {
        return isHidden(location.name()) || folders.stream().anyMatch(ScannedFile::isHidden);
    }

    /** The folder of its space: Open AIR keeps one folder for each type, one for photos and one for demos. */
    List<String> spaceFolders() {
        int depth = 0;
        while (depth < folders.size() && !isPartOfSpace(folders.get(depth))) {
            depth++;
        }
        return folders.subList(0, depth);
    }

    List<String> foldersInSpace() {
        return folders.subList(spaceFolders().size(), folders.size());
    }

    ScannedFile oneFolderUp() {
        return new ScannedFile(location, folders.subList(0, Math.max(0, folders.size() - 1)));
    }

    /** The names of all folders around a file, from the top of the disk. A zip counts as one, without its extension. */
    static List<String> foldersAround(AudioLocation location) {
        List<String> way = new ArrayList<>();
        location.file().toAbsolutePath().normalize().forEach(name -> way.add(name.toString()));
        String file = way.isEmpty() ? "" : way.remove(way.size() - 1);
        if (location.entry() != null) {
            way.add(file.replaceFirst("(?i)\\.zip$", ""));
            way.addAll(inZip(location).folders());
        }
        return way;
    }

    boolean isExample() {
        return folders.stream().anyMatch("examples"::equalsIgnoreCase);
    }

    boolean nameMatches(Pattern lowerCase) {
        return lowerCase.matcher(location.name().toLowerCase(Locale.ROOT)).matches();
    }

    static boolean isPartOfSpace(String folder) {
        return folder.equalsIgnoreCase("examples")
                || folder.equalsIgnoreCase("images")
                || RecordingType.isFolder(folder);
    }
}
