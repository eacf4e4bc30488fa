package apse.ui.library;

import apse.app.Library;
import apse.app.Workspace;
import apse.app.library.LibraryAnalysis;
import apse.app.library.ListedSpace;
import apse.app.library.Listing;
import apse.app.library.Query;
import apse.app.library.RoomKind;
import apse.app.state.Watched;
import apse.app.state.Worker;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out the library's lines in the background, whenever the library, the query or the analysis moves on. */
final class RowSource implements AutoCloseable {
    record Answer(Query query, List<Row> rows) {}

    private final Library library;
    private final Listing listing;
    private final LibraryAnalysis analysis;
    private final Worker worker;
    private final Watched<Query> query;
    private final Watched<Set<String>> unfolded = new Watched<>(Set.of());
    private final Watched<Boolean> inSight = new Watched<>(false);
    private final Watched<Answer> answer;

    // Only the worker uses these.
    private List<Library.Root> listedRoots = List.of();
    private List<ListedSpace> spaces = List.of();

    RowSource(Workspace workspace, Watched<Query> query) {
        this.query = query;
        answer = new Watched<>(new Answer(query.get(), List.of()));
        library = workspace.library();
        listing = new Listing(workspace.folders(), root -> !library.isBuiltIn(root));
        analysis = new LibraryAnalysis(
                workspace.folders().data(),
                workspace.session().transport()::isRunning,
                workspace.session().notices());
        worker = new Worker("search", workspace.session().notices());

        Stream.of(query, unfolded, library.roots(), library.favourites()).forEach(input -> input.watch(this::update));
        analysis.progress().watch(() -> {
            if (query.get().dependsOnTraits()) {
                update();
            }
        });
        inSight.watch(() -> worker.run(this::analyse));
        // A file may have changed although its scan finds what it found before.
        library.filesScanned().watch(() -> {
            if (library.filesScanned().get().isEmpty()) {
                worker.run(this::analyse);
            }
        });
        update();
    }

    Watched<Answer> answer() {
        return answer;
    }

    LibraryAnalysis analysis() {
        return analysis;
    }

    /** The analysis runs only while the library can be seen. */
    void setInSight(boolean seen) {
        inSight.set(seen);
    }

    void setUnfolded(ListedSpace space, boolean open) {
        unfolded.update(old -> {
            Set<String> next = new HashSet<>(old);
            next.remove(Row.keyOf(space));
            if (open) {
                next.add(Row.keyOf(space));
            }
            return next;
        });
    }

    private void update() {
        worker.runNewest(() -> {
            List<Library.Root> roots = library.roots().get();
            if (!roots.equals(listedRoots)) {
                listedRoots = roots;
                spaces = listing.of(roots.stream()
                        .flatMap(root -> Stream.ofNullable(root.shelf()))
                        .toList());
                analyse();
            }
            Query wanted = query.get();
            answer.set(new Answer(wanted, rowsFor(wanted)));
        });
    }

    private void analyse() {
        if (inSight.get()) {
            analysis.analyse(Listing.files(spaces));
        } else {
            analysis.pause();
        }
    }

    private List<Row> rowsFor(Query wanted) {
        List<Row> lines = Row.of(
                wanted.find(spaces, Set.copyOf(library.favourites().get()), analysis::of),
                space -> headingOf(space, wanted.sorting()),
                unfolded.get());
        List<Row.Missing> missing = listedRoots.stream()
                .filter(root -> root.kind() == Library.Kind.MISSING)
                .map(root -> new Row.Missing(root.path()))
                .toList();
        if (!missing.isEmpty() && wanted.text().isBlank()) {
            lines.add(new Row.Heading("Moved or missing", null));
            lines.addAll(missing);
        }
        return lines;
    }

    private static Optional<Row.Heading> headingOf(ListedSpace space, Query.Sorting sorting) {
        RoomKind kind = space.kind();
        return switch (sorting) {
            case FOLDER ->
                Optional.of(
                        new Row.Heading(space.section().title(), space.section().root()));
            case KIND -> Optional.of(new Row.Heading(kind == null ? "Other" : QueryBar.titleOf(kind), null));
            default -> Optional.empty();
        };
    }

    @Override
    public void close() {
        worker.close();
        analysis.close();
    }
}
