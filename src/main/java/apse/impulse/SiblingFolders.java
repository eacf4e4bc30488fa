package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the files in the folders that lie beside a file's own, on disk or in a zip. */
final class SiblingFolders {
    private SiblingFolders() {}

    /** The files of each such folder, the file's own included, that has a name like {@code folderName}. */
    static List<AudioLocation> of(AudioLocation file, Pattern folderName) throws AudioFileException {
        String entry = file.entry();
        if (entry != null) {
            return AudioFiles.withZipEntries(
                    file.file(),
                    all -> all.stream()
                            .filter(other ->
                                    above(String.valueOf(other.entry()), 2).equals(above(entry, 2)))
                            .filter(other ->
                                    folderName.matcher(PathParts.folder(other)).matches())
                            .toList());
        }
        List<AudioLocation> files = new ArrayList<>();
        try (Stream<Path> folders =
                Files.list(file.file().toAbsolutePath().resolveSibling("..").normalize())) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                if (folderName.matcher(AudioLocation.of(folder).name()).matches()) {
                    files.addAll(AudioFiles.siblings(AudioLocation.of(folder.resolve(file.name()))));
                }
            }
        } catch (IOException problem) {
            throw new AudioFileException(file, FileProblems.cause(problem));
        } catch (UncheckedIOException problem) {
            throw new AudioFileException(file, FileProblems.cause(Objects.requireNonNull(problem.getCause())));
        }
        return files;
    }

    /** The folder so many steps above an entry of a zip, with its closing slash; empty at the top. */
    static String above(String entry, int steps) {
        int end = entry.length();
        for (int step = 0; step < steps && end >= 0; step++) {
            end = entry.lastIndexOf('/', end - 1);
        }
        return entry.substring(0, end + 1);
    }
}
