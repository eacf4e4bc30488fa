package apse.app.library;

import apse.audiofile.AudioLocation;
import apse.impulse.analysis.Samples;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Lists the ordinary files under a folder. It follows links, but enters no folder twice and none above the root. */
final class FolderWalk extends SimpleFileVisitor<Path> {
    private final Path root;
    private final Path realRoot;
    private final BiConsumer<Path, IOException> unreadable;
    private final Set<Path> entered = new HashSet<>();
    private final List<ScannedFile> items = new ArrayList<>();

    private FolderWalk(Path root, BiConsumer<Path, IOException> unreadable) throws IOException {
        this.root = root;
        this.realRoot = root.toRealPath();
        this.unreadable = unreadable;
    }

    static List<ScannedFile> list(Path root, BiConsumer<Path, IOException> unreadable) throws IOException {
        FolderWalk walk = new FolderWalk(root, unreadable);
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, walk);
        walk.items.sort(Comparator.comparing(item -> item.location().file()));
        return walk.items;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
        Samples.stopIfInterrupted();
        if (folder.equals(root)) {
            return FileVisitResult.CONTINUE;
        }
        Path real = folder.toRealPath();
        // A folder inside the root is listed under its own name, not under a link's.
        boolean leadsBack = Files.isSymbolicLink(folder) && (real.startsWith(realRoot) || realRoot.startsWith(real));
        return isHidden(folder) || leadsBack || !entered.add(real)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        Samples.stopIfInterrupted();
        if (attributes.isRegularFile()) {
            List<String> way = new ArrayList<>();
            root.relativize(file).forEach(name -> way.add(name.toString()));
            items.add(new ScannedFile(AudioLocation.of(file), way.subList(0, way.size() - 1)));
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException problem) {
        if (!(problem instanceof FileSystemLoopException) && (file.equals(root) || !isHidden(file))) {
            unreadable.accept(file, problem);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException problem) {
        return problem == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, problem);
    }

    private static boolean isHidden(Path path) {
        return ScannedFile.isHidden(AudioLocation.of(path).name());
    }
}
