package apse.app.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class UsualFoldersTest {
    private static final Path BUNDLED = Path.of("impulses");

    @Test
    void linuxFollowsTheVariablesThatAreSetAndNotEmpty() {
        assertThat(usual(Map.of("XDG_CONFIG_HOME", "/c", "XDG_DATA_HOME", "")).onLinux())
                .isEqualTo(folders("/c/apse", "/me/.local/share/apse", "/me/.local/state/apse"));
        assertThat(usual(Map.of("XDG_DATA_HOME", "/d", "XDG_STATE_HOME", "/s")).onLinux())
                .isEqualTo(folders("/me/.config/apse", "/d/apse", "/s/apse"));
    }

    @Test
    void macOsUsesTheLibrary() {
        String support = "/me/Library/Application Support/Apse";
        assertThat(usual(Map.of()).onMac()).isEqualTo(folders(support, support, "/me/Library/Logs/Apse"));
    }

    @Test
    void windowsIsBelievedBeforeTheVariablesAndTheyBeforeTheHome() {
        UsualFolders usual = usual(Map.of("APPDATA", "/variable"));
        assertThat(usual.onWindows(Optional.of(Path.of("/moved")), Optional.of(Path.of("/local"))))
                .isEqualTo(folders("/moved/Apse/config", "/moved/Apse/data", "/local/Apse/logs"));
        assertThat(usual.onWindows(Optional.empty(), Optional.empty()))
                .isEqualTo(folders("/variable/Apse/config", "/variable/Apse/data", "/me/AppData/Local/Apse/logs"));
    }

    private static UsualFolders usual(Map<String, String> environment) {
        return new UsualFolders(BUNDLED, Path.of("/me"), environment);
    }

    private static Folders folders(String config, String data, String logs) {
        return new Folders(BUNDLED, Path.of(config), Path.of(data), Path.of(logs));
    }
}
