package apse.ui.library;

import apse.app.Library;
import apse.app.library.Caption;
import apse.app.library.Entry;
import apse.app.library.Search;
import apse.app.library.Space;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of the library. */
sealed interface Row {
    /** The root is what to take off the list when the heading is removed; null if it cannot be. */
    record Heading(String title, @Nullable Path root) implements Row {}

    /** The root is the file, if it was added by itself and so can be removed by itself. */
    record Impulse(Entry entry, boolean favourite, @Nullable Path root) implements Row {
        /** Under its space's heading the position is enough; a file by itself is called after the space. */
        String name() {
            Caption caption = Caption.of(entry);
            return root != null || caption.position().isEmpty() ? caption.title() : entry.position();
        }

        /** Empty where the name says it. */
        String position() {
            return root == null ? "" : Caption.of(entry).position();
        }
    }

    record Missing(Path root) implements Row {}

    enum Filter {
        ALL,
        FAVOURITES
    }

    /** Bundled responses and captures, then single files, then folders and zips. Slow for a large library. */
    static List<Row> of(Library library, Path bundled, String query, Filter filter) {
        Set<AudioLocation> favourites = Set.copyOf(library.favourites().get());
        List<Row> builtIn = new ArrayList<>();
        List<Row> files = new ArrayList<>();
        List<Row> collections = new ArrayList<>();
        List<Row> missing = new ArrayList<>();
        for (Library.Root root : library.roots().get()) {
            if (root.kind() == Library.Kind.MISSING && query.isBlank()) {
                missing.add(new Missing(root.path()));
            }
            for (Space space :
                    root.shelf() == null ? List.<Space>of() : root.shelf().spaces()) {
                boolean single = root.kind() == Library.Kind.FILE;
                List<Impulse> found = space.entries().stream()
                        .filter(entry -> filter == Filter.ALL || favourites.contains(entry.location()))
                        .filter(entry -> Search.matches(query, space, entry))
                        .map(entry ->
                                new Impulse(entry, favourites.contains(entry.location()), single ? root.path() : null))
                        .toList();
                if (single) {
                    files.addAll(found);
                } else if (root.kind() == Library.Kind.BUILT_IN) {
                    section(
                            builtIn,
                            new Heading(root.path().equals(bundled) ? "Bundled · synthetic" : space.title(), null),
                            found);
                } else {
                    section(collections, new Heading(space.title(), root.path()), found);
                }
            }
        }
        List<Row> rows = new ArrayList<>(builtIn);
        section(rows, new Heading("Dropped files", null), files);
        rows.addAll(collections);
        section(rows, new Heading("Moved or missing", null), missing);
        return rows;
    }

    private static void section(List<Row> rows, Heading heading, List<? extends Row> content) {
        if (!content.isEmpty()) {
            rows.add(heading);
            rows.addAll(content);
        }
    }
}
