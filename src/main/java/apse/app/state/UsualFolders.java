package apse.app.state;

import com.sun.jna.Platform;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.KnownFolders;
import com.sun.jna.platform.win32.Shell32Util;
import com.sun.jna.platform.win32.Win32Exception;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Each system's place for a user's files, found without starting another program. */
record UsualFolders(Path bundled, Path home, Map<String, String> environment) {
    static Folders ofThisUser(Path bundled) {
        UsualFolders usual = new UsualFolders(bundled, Path.of(System.getProperty("user.home")), System.getenv());
        if (Platform.isWindows()) {
            return usual.onWindows(
                    known(KnownFolders.FOLDERID_RoamingAppData), known(KnownFolders.FOLDERID_LocalAppData));
        }
        return Platform.isMac() ? usual.onMac() : usual.onLinux();
    }

    Folders onLinux() {
        return new Folders(
                bundled,
                variable("XDG_CONFIG_HOME", ".config").resolve("apse"),
                variable("XDG_DATA_HOME", ".local/share").resolve("apse"),
                variable("XDG_STATE_HOME", ".local/state").resolve("apse"));
    }

    Folders onMac() {
        Path support = home.resolve("Library/Application Support/Apse");
        return new Folders(bundled, support, support, home.resolve("Library/Logs/Apse"));
    }

    /** What Windows itself answers comes first, as it follows folders that an administrator has moved. */
    Folders onWindows(Optional<Path> knownRoaming, Optional<Path> knownLocal) {
        Path roaming = knownRoaming.orElseGet(() -> variable("APPDATA", "AppData/Roaming"));
        Path local = knownLocal.orElseGet(() -> variable("LOCALAPPDATA", "AppData/Local"));
        return new Folders(
                bundled, roaming.resolve("Apse/config"), roaming.resolve("Apse/data"), local.resolve("Apse/logs"));
    }

    private Path variable(String name, String otherwiseInHome) {
        String value = environment.getOrDefault(name, "");
        return value.isEmpty() ? home.resolve(otherwiseInHome) : Path.of(value);
    }

    private static Optional<Path> known(GUID folder) {
        try {
            return Optional.of(Path.of(Shell32Util.getKnownFolderPath(folder)));
        } catch (Win32Exception | LinkageError unanswered) {
            return Optional.empty();
        }
    }
}
