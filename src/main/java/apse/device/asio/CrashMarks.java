package apse.device.asio;

import apse.log.Log;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Remembers which drivers were loaded when Apse died. A loaded driver has a locked file; the system frees the lock when
 * the process ends, so a file without one was left by a crash. Where the folder cannot be written, nothing is kept.
 */
final class CrashMarks {
    private static final String LOADED = ".loaded";
    private static final String CRASHED = ".crashed";

    private final Path folder;
    private final Map<InstalledDriver, FileChannel> held = new HashMap<>();

    CrashMarks(Path folder) {
        this.folder = folder;
    }

    synchronized void loading(InstalledDriver driver) {
        try {
            Files.createDirectories(folder);
            Files.deleteIfExists(file(driver, CRASHED));
            FileChannel mark =
                    FileChannel.open(file(driver, LOADED), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (mark.tryLock() == null) {
                // Another Apse has the driver, and answers for it.
                mark.close();
            } else {
                held.put(driver, mark);
            }
        } catch (IOException e) {
            Log.problem("A crash of an ASIO driver could not be remembered in " + folder, e);
        }
    }

    synchronized void unloaded(InstalledDriver driver, boolean crashed) {
        FileChannel mark = held.remove(driver);
        if (mark != null) {
            try {
                mark.close();
                if (crashed) {
                    settle(driver);
                } else {
                    Files.delete(file(driver, LOADED));
                }
            } catch (IOException e) {
                Log.problem("A file in " + folder + " could not be removed", e);
            }
        }
    }

    /** For a process that is ending in good order. */
    synchronized void unloadedAll() {
        List.copyOf(held.keySet()).forEach(driver -> unloaded(driver, false));
    }

    /** True until the driver is loaded again. */
    synchronized boolean hasCrashed(InstalledDriver driver) {
        return Files.exists(file(driver, CRASHED)) || isAbandoned(driver);
    }

    /** True once for each crash. */
    synchronized boolean takeNews(InstalledDriver driver) {
        if (!isAbandoned(driver)) {
            return false;
        }
        try {
            settle(driver);
        } catch (IOException e) {
            // It will be news again.
        }
        return true;
    }

    private void settle(InstalledDriver driver) throws IOException {
        Files.move(file(driver, LOADED), file(driver, CRASHED), StandardCopyOption.REPLACE_EXISTING);
    }

    private boolean isAbandoned(InstalledDriver driver) {
        if (held.containsKey(driver)) {
            return false;
        }
        try (FileChannel mark = FileChannel.open(file(driver, LOADED), StandardOpenOption.WRITE)) {
            return mark.tryLock() != null;
        } catch (IOException | OverlappingFileLockException absentOrInUse) {
            return false;
        }
    }

    private Path file(InstalledDriver driver, String ending) {
        return folder.resolve("asio-" + driver.classId() + ending);
    }
}
