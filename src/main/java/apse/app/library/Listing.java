package apse.app.library;

import apse.app.library.ListedSpace.Section;
import apse.app.state.Folders;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the scans found into the library's rows, one for each space. A known space is one row wherever its files
 * lie, and so is any other download. In a plain folder, files are one space if their names differ only in type and rate.
 * For one thread.
 */
public final class Listing {
    private static final Section OPEN_AIR = new Section("Open AIR", null);
    private static final Section BUNDLED = new Section("Bundled · synthetic", null);
    private static final Section DROPPED = new Section("Dropped files", null);

    /** A take, with the space that it belongs to. Takes of one {@code name} in one section share a row. */
    private record Placed(
            Section section,
            String name,
            boolean namedAfterFile,
            @Nullable RoomKind kind,
            ListedTake take) {
        Placed asWholeRoot() {
            return new Placed(
                    section, name, namedAfterFile, kind, new ListedTake(take.entry(), take.root(), true, take.words()));
        }
    }

    private final Folders folders;
    private final Predicate<Path> removable;

    /** Reading the names is slow in a large library, so a shelf that is still the same is not read again. */
    private IdentityHashMap<Shelf, List<Placed>> placed = new IdentityHashMap<>();

    /** {@code removable} tells which roots can be taken off the list. */
    public Listing(Folders folders, Predicate<Path> removable) {
        this.folders = folders;
        this.removable = removable;
    }

    /** The spaces of each section stand together: Open AIR, then Apse's own folders, dropped files, and the rest. */
    public List<ListedSpace> of(List<Shelf> shelves) {
        IdentityHashMap<Shelf, List<Placed>> earlier = placed;
        placed = new IdentityHashMap<>();
        Set<AudioLocation> seen = new HashSet<>();
        Map<Section, Map<String, List<Placed>>> sections = new LinkedHashMap<>();
        for (Shelf shelf : shelves) {
            List<Placed> takes = Optional.ofNullable(earlier.get(shelf)).orElseGet(() -> place(shelf));
            placed.put(shelf, takes);
            for (Placed one : takes) {
                if (seen.add(one.take().entry().location())) {
                    sections.computeIfAbsent(one.section(), first -> new LinkedHashMap<>())
                            .computeIfAbsent(one.name(), first -> new ArrayList<>(1))
                            .add(one);
                }
            }
        }
        return sections.entrySet().stream()
                .sorted(Comparator.comparingInt(section -> rank(section.getKey())))
                .flatMap(section -> spaces(section.getKey(), section.getValue().values()))
                .toList();
    }

    /** The order in which to analyse: the take that stands for each space, then all others. */
    public static List<AudioLocation> files(List<ListedSpace> spaces) {
        return Stream.concat(
                        spaces.stream().map(space -> Query.best(space.takes())),
                        spaces.stream().flatMap(space -> space.takes().stream()))
                .map(take -> take.entry().location())
                .distinct()
                .toList();
    }

    private static int rank(Section section) {
        return section.equals(OPEN_AIR) ? 0 : section.root() != null ? 3 : section.equals(DROPPED) ? 2 : 1;
    }

    private static Stream<ListedSpace> spaces(Section section, Collection<List<Placed>> groups) {
        Stream<ListedSpace> spaces = groups.stream().map(Listing::space);
        return section.equals(OPEN_AIR)
                ? spaces.sorted(Comparator.comparing(ListedSpace::title, LibraryOrder.NATURAL))
                : spaces;
    }

    private static ListedSpace space(List<Placed> group) {
        Placed first = group.get(0);
        List<ListedTake> takes = group.stream()
                .map(Placed::take)
                .sorted(Comparator.comparing(ListedTake::entry, LibraryOrder.LISTING))
                .toList();
        String title = first.namedAfterFile() && takes.size() == 1
                ? first.take().entry().title()
                : first.name();
        return new ListedSpace(title, first.section(), first.kind(), takes);
    }

    private List<Placed> place(Shelf shelf) {
        Path root = removable.test(shelf.root()) ? shelf.root() : null;
        List<Placed> takes = new ArrayList<>();
        for (Space space : shelf.spaces()) {
            AudioLocation first = space.entries().get(0).location();
            Optional<KnownSpace> around = KnownSpaces.around(first);
            Optional<String> download = Caption.downloadOf(space);
            Section section = sectionOf(shelf, space, download.isPresent());
            for (Entry entry : space.entries()) {
                Optional<KnownSpace> known = around.or(() -> KnownSpaces.withFile(entry.title()));
                String name = known.map(KnownSpace::title).or(() -> download).orElse(entry.position());
                Optional<RoomKind> kind =
                        known.map(KnownSpace::kind).or(() -> KindWords.in(name)).or(() -> KindWords.in(space.title()));
                String more = known.map(found -> found.title() + " " + found.place() + " " + OPEN_AIR.title())
                        .orElse("");
                String words = Search.wordsOf(space, entry) + Search.fold(" " + section.title() + " " + more);
                takes.add(new Placed(
                        known.isPresent() ? OPEN_AIR : section,
                        name,
                        known.isEmpty() && download.isEmpty(),
                        kind.orElse(null),
                        new ListedTake(entry, root, false, words)));
            }
        }
        boolean oneSpace =
                takes.stream().allMatch(one -> one.name().equals(takes.get(0).name()));
        return oneSpace ? takes.stream().map(Placed::asWholeRoot).toList() : takes;
    }

    private Section sectionOf(Shelf shelf, Space space, boolean download) {
        AudioLocation first = space.entries().get(0).location();
        Path root = shelf.root();
        if (root.equals(folders.bundled())) {
            return BUNDLED;
        } else if (root.equals(folders.imported())) {
            return new Section("Set list · " + nameOf(first.file()), null);
        } else if (!removable.test(root)) {
            return new Section(download ? nameOf(root) : space.title(), null);
        }
        boolean alone = first.equals(AudioLocation.of(root))
                || (download && shelf.spaces().size() == 1);
        return alone ? DROPPED : new Section(download ? nameOf(root) : space.title(), root);
    }

    private static String nameOf(Path folderOrZip) {
        return FileProblems.printable(AudioLocation.of(folderOrZip).name().replaceFirst("(?i)\\.zip$", ""));
    }
}
