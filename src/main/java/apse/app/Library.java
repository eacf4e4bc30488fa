package apse.app;

import apse.app.library.Shelf;
import apse.app.library.Shelves;
import apse.app.library.Space;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The impulse responses in Apse's own folders, and whatever the musician has added. Scans run in the background. */
public final class Library implements AutoCloseable {
    /** Progress is published after this many files, as every file would flood the window. */
    private static final int PROGRESS_STEP = 25;

    /** One thing that was added. The shelf is null while it is being scanned and when it has gone missing. */
    public record Root(Path path, Kind kind, @Nullable Shelf shelf) {}

    public enum Kind {
        /** Belongs to Apse and cannot be removed. */
        BUILT_IN,
        FILE,
        /** A folder or a zip. */
        COLLECTION,
        MISSING,
        UNSCANNED
    }

    private final Folders folders;
    private final Notices notices;
    private final Worker worker;
    private final Watched<List<Root>> roots;
    private final Watched<List<AudioLocation>> favourites;
    private final Watched<OptionalInt> filesScanned = new Watched<>(OptionalInt.empty());

    Library(Folders folders, List<Path> added, List<AudioLocation> favourites, Notices notices) {
        this.folders = folders;
        this.notices = notices;
        this.favourites = new Watched<>(favourites);
        worker = new Worker("library", notices);
        roots = new Watched<>(Stream.concat(builtIn().stream(), added.stream())
                .distinct()
                .map(path -> new Root(path, isBuiltIn(path) ? Kind.BUILT_IN : Kind.UNSCANNED, null))
                .toList());
    }

    /** The file itself, or the best response in a zip or folder. Blocks. */
    public static AudioLocation bestIn(Path path) throws AudioFileException {
        Path absolute = path.toAbsolutePath().normalize();
        return Shelves.isCollection(absolute)
                ? bestOf(Shelves.scan(absolute, files -> {}))
                : AudioLocation.of(absolute);
    }

    static AudioLocation bestOf(Shelf shelf) throws AudioFileException {
        String problems =
                shelf.problems().isEmpty() ? "" : " (" + shelf.problems().get(0) + ")";
        return shelf.best()
                .orElseThrow(() -> new AudioFileException(
                        AudioLocation.of(shelf.root()), "it holds no impulse response that Apse can read" + problems))
                .location();
    }

    public Watched<List<Root>> roots() {
        return roots;
    }

    public Watched<List<AudioLocation>> favourites() {
        return favourites;
    }

    /** Present while a scan runs. */
    public Watched<OptionalInt> filesScanned() {
        return filesScanned;
    }

    public void toggleFavourite(AudioLocation location) {
        favourites.update(old -> old.contains(location)
                ? old.stream().filter(other -> !other.equals(location)).toList()
                : Stream.concat(old.stream(), Stream.of(location)).toList());
    }

    /** Takes it off the list; no file is touched. */
    public void remove(Path path) {
        roots.update(
                old -> old.stream().filter(root -> !root.path().equals(path)).toList());
    }

    /** Points a root that has moved to its new place, with its favourites. */
    public void relocate(Path from, Path to) {
        favourites.update(old -> old.stream()
                .map(location -> location.file().startsWith(from)
                        ? new AudioLocation(to.resolve(from.relativize(location.file())), location.entry())
                        : location)
                .toList());
        if (roots.get().stream().anyMatch(root -> root.path().equals(from))) {
            remove(from);
            add(to);
        }
    }

    /** The same for all that is missing and has moved in this way. Blocks. */
    void follow(Relocation move) {
        favourites.update(old ->
                old.stream().map(location -> move.of(location).orElse(location)).toList());
        for (Path root : added()) {
            move.of(root).ifPresent(found -> relocate(root, found));
        }
    }

    public void rescan() {
        roots.get().forEach(root -> rescan(root.path()));
    }

    /** Adds the path, or if something listed holds it already, looks at that again. */
    void add(Path path) {
        Optional<Path> holder =
                roots.get().stream().map(Root::path).filter(path::startsWith).findFirst();
        if (holder.isEmpty()) {
            put(new Root(path, Kind.UNSCANNED, null));
        }
        rescan(holder.orElse(path));
    }

    void add(Shelf shelf) {
        put(rootOf(shelf));
        report(shelf);
    }

    List<Path> added() {
        return roots.get().stream()
                .map(Root::path)
                .filter(path -> !isBuiltIn(path))
                .toList();
    }

    /** Scans on the calling thread, showing progress. */
    Shelf scan(Path path) {
        filesScanned.set(OptionalInt.of(0));
        try {
            return Shelves.scan(path, files -> filesScanned.set(OptionalInt.of(files - files % PROGRESS_STEP)));
        } finally {
            filesScanned.set(OptionalInt.empty());
        }
    }

    private void rescan(Path path) {
        worker.run(() -> {
            Root found = look(path);
            // Replaced in place, so that a root that was removed meanwhile does not come back.
            roots.update(old -> old.stream()
                    .map(root -> root.path().equals(path) ? found : root)
                    .toList());
        });
    }

    private Root look(Path path) {
        if (Files.exists(path)) {
            return rootOf(scan(path));
        }
        return new Root(path, isBuiltIn(path) ? Kind.BUILT_IN : Kind.MISSING, null);
    }

    private Root rootOf(Shelf shelf) {
        Kind added = Shelves.isCollection(shelf.root()) ? Kind.COLLECTION : Kind.FILE;
        return new Root(shelf.root(), isBuiltIn(shelf.root()) ? Kind.BUILT_IN : added, shelf);
    }

    private void put(Root root) {
        roots.update(old -> Stream.concat(old.stream(), Stream.of(root))
                .collect(Collectors.toMap(Root::path, same -> same, (earlier, later) -> later, LinkedHashMap::new))
                .values()
                .stream()
                .toList());
    }

    private void report(Shelf shelf) {
        List<String> problems = shelf.problems();
        if (!problems.isEmpty()) {
            notices.warning("Left out " + problems.get(0)
                    + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
        }
    }

    /** Whether this root belongs to Apse, and so cannot be removed. */
    public boolean isBuiltIn(Path path) {
        return builtIn().contains(path);
    }

    private List<Path> builtIn() {
        return List.of(folders.bundled(), folders.rooms(), folders.captures(), folders.imported());
    }

    /** The space that holds this response, with its photo and Read Me. Slow in a large library. */
    public Optional<Space> spaceOf(AudioLocation location) {
        return roots.get().stream()
                .flatMap(root -> Stream.ofNullable(root.shelf()))
                .flatMap(shelf -> shelf.spaces().stream())
                .filter(space -> space.entries().stream()
                        .anyMatch(entry -> entry.location().equals(location)))
                .findFirst();
    }

    @Override
    public void close() {
        worker.close();
    }
}
