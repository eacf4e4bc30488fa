package apse.app;

import apse.app.state.Notices;
import apse.device.stream.Threads;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Shows files and folders in the system's file manager. */
public final class FileManager {
    private FileManager() {}

    /** Returns at once. A file is selected where the system allows that; otherwise its folder opens. */
    public static void show(Path path, Notices notices) {
        Threads.daemon("apse-file-manager", () -> open(path.toAbsolutePath(), notices))
                .start();
    }

    private static void open(Path path, Notices notices) {
        if (Files.notExists(path)) {
            notices.problem(path + ": it is no longer there");
            return;
        }
        String system = System.getProperty("os.name", "");
        try {
            int status = new ProcessBuilder(command(system, path, Files.isDirectory(path)))
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start()
                    .waitFor();
            // Explorer answers 1 when all is well.
            if (status != 0 && !system.startsWith("Windows")) {
                throw new IOException("exit status " + status);
            }
        } catch (IOException none) {
            notices.warning("No file manager could be opened. The Messages list has the whole path of " + path);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    static List<String> command(String system, Path path, boolean isFolder) {
        String name = path.toString();
        if (system.startsWith("Windows")) {
            return isFolder ? List.of("explorer.exe", name) : List.of("explorer.exe", "/select,", name);
        }
        if (system.startsWith("Mac")) {
            return isFolder ? List.of("open", name) : List.of("open", "-R", name);
        }
        return List.of("xdg-open", isFolder ? name : String.valueOf(path.getParent()));
    }
}
