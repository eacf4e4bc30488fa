package apse.app;

import apse.app.state.Notices;
import apse.device.stream.Threads;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Shows files and folders in the system's file manager, and web folders in its browser. */
public final class FileManager {
    private static final String SYSTEM = System.getProperty("os.name", "");

    private FileManager() {}

    /** Returns at once. A file is selected where the system allows that; otherwise its folder opens. */
    public static void show(Path path, Notices notices) {
        Threads.daemon("apse-file-manager", () -> open(path.toAbsolutePath(), notices))
                .start();
    }

    /** Returns at once. */
    public static void browse(URI address, Notices notices) {
        List<String> command = List.of(opener(SYSTEM), address.toASCIIString());
        Threads.daemon(
                        "apse-browser",
                        () -> run(command, "No browser could be opened. The address is " + address, notices))
                .start();
    }

    private static void open(Path path, Notices notices) {
        if (Files.notExists(path)) {
            notices.problem(path + ": it is no longer there");
            return;
        }
        run(
                command(SYSTEM, path, Files.isDirectory(path)),
                "No file manager could be opened. The Messages list has the whole path of " + path,
                notices);
    }

    private static void run(List<String> command, String ifItFails, Notices notices) {
        try {
            int status = new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start()
                    .waitFor();
            // Explorer answers 1 when all is well.
            if (status != 0 && !SYSTEM.startsWith("Windows")) {
                throw new IOException("exit status " + status);
            }
        } catch (IOException none) {
            notices.warning(ifItFails);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    static List<String> command(String system, Path path, boolean isFolder) {
        String opener = opener(system);
        if (isFolder) {
            return List.of(opener, path.toString());
        } else if (system.startsWith("Windows")) {
            return List.of(opener, "/select,", path.toString());
        }
        return system.startsWith("Mac")
                ? List.of(opener, "-R", path.toString())
                : List.of(opener, String.valueOf(path.getParent()));
    }

    private static String opener(String system) {
        if (system.startsWith("Windows")) {
            return "explorer.exe";
        }
        return system.startsWith("Mac") ? "open" : "xdg-open";
    }
}
