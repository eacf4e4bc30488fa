package apse.app.library;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a scan found in one file, folder or zip.
 *
 * @param problems one line, fit to show, for each thing that looked like audio, or might hold some, and was left out
 */
public record Shelf(Path root, List<Space> spaces, List<String> problems) {
    public Shelf {
        spaces = List.copyOf(spaces);
        problems = List.copyOf(problems);
    }

    /** The entry to play first: the best of the first space. */
    public Optional<Entry> best() {
        return spaces.stream().findFirst().map(Space::best);
    }
}
