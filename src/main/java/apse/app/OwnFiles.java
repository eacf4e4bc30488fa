package apse.app;

import apse.app.record.Recorder;
import apse.app.state.Folders;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileNames;
import apse.app.store.Preset;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The captures and recordings that the musician has made: their list, renaming and deleting. It works in the background. */
public final class OwnFiles implements AutoCloseable {
    private static final String EXTENSION = ".wav";

    public record Entry(Path file, boolean isCapture, Instant made) {
        public String name() {
            return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        }
    }

    private final Folders folders;
    private final Session session;
    private final Library library;
    private final Recorder recorder;
    private final Worker worker;
    private final Watched<List<Entry>> all = new Watched<>(List.of());

    OwnFiles(Folders folders, Session session, Library library, Recorder recorder) {
        this.folders = folders;
        this.session = session;
        this.library = library;
        this.recorder = recorder;
        worker = new Worker("own-files", session.notices());
        library.roots().watch(this::refresh);
        recorder.writing().watch(this::refresh);
    }

    /** The newest first, without a recording that is still being written. */
    public Watched<List<Entry>> all() {
        return all;
    }

    public void refresh() {
        worker.runNewest(this::list);
    }

    /** The presets, the favourites and the slots that use a capture follow it to its new name. */
    public void rename(Entry entry, String name) {
        Path from = entry.file();
        Path to = from.resolveSibling(FileNames.safe(name) + EXTENSION);
        change(from, "renamed", () -> {
            // Where the system ignores case, a file that only changes its case would be in its own way.
            if (Files.exists(to) && !Files.isSameFile(from, to)) {
                session.notices()
                        .problem("There is already a file called “" + to.getFileName() + "”. Choose another name.");
                return;
            }
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            library.relocate(from, to);
            session.presets().follow(from, to);
            for (Side side : Side.values()) {
                session.rack().slot(side).follow(patch -> patch.renamed(from, to));
            }
            session.notices().success("Renamed “" + entry.name() + "” to “" + FileNames.safe(name) + "”.");
        });
    }

    /** The names of the presets that would lose their response with this file. */
    public List<String> presetsUsing(Entry entry) {
        return session.presets().all().get().stream()
                .filter(preset -> preset.sound().patch().impulses().stream()
                        .anyMatch(impulse -> impulse.file().equals(entry.file())))
                .map(Preset::name)
                .toList();
    }

    public void delete(Entry entry) {
        change(entry.file(), "deleted", () -> {
            Files.deleteIfExists(entry.file());
            session.notices().success("Deleted “" + entry.name() + "”.");
        });
    }

    private void change(Path file, String done, DiskWork work) {
        worker.run(() -> {
            try {
                work.run();
            } catch (IOException failure) {
                session.notices().problem(file + ": cannot be " + done + ": " + FileProblems.cause(failure));
            }
            library.add(folders.captures());
            list();
        });
    }

    private void list() {
        all.set(Stream.of(folders.captures(), folders.recordings())
                .flatMap(this::entriesIn)
                .filter(entry -> !recorder.writing().get().equals(Optional.of(entry.file())))
                .sorted(Comparator.comparing(Entry::made).reversed())
                .toList());
    }

    private Stream<Entry> entriesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files
                    .filter(file -> String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.wav"))
                    .map(file -> new Entry(
                            file,
                            folder.equals(folders.captures()),
                            Instant.ofEpochMilli(file.toFile().lastModified())))
                    .toList()
                    .stream();
        } catch (IOException noFolderYet) {
            return Stream.empty();
        }
    }

    @Override
    public void close() {
        worker.finish();
    }
}
