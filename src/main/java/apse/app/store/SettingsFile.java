package apse.app.store;

import apse.app.state.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads and writes the settings. A file that is damaged or comes from a newer Apse is never touched: the settings go
 * to a numbered file beside it until it can be read again or is removed.
 */
public final class SettingsFile {
    /** Several files in a row that cannot be read point to a fault of the folder, which more files would not cure. */
    private static final int MOST_FILES = 9;

    private final Folders folders;

    public SettingsFile(Folders folders) {
        this.folders = folders;
    }

    public Settings read(Consumer<String> warnings) {
        for (int number = 1; number <= MOST_FILES && Files.exists(file(number)); number++) {
            try {
                return SettingsJson.read(file(number), folders, warnings);
            } catch (StoreException unusable) {
                warnings.accept(unusable.getMessage() + ". It is kept as it is; "
                        + file(number + 1).getFileName() + " is used instead.");
            }
        }
        return Settings.first(folders);
    }

    public void write(Settings settings) throws IOException {
        for (int number = 1; number <= MOST_FILES; number++) {
            if (mayReplace(file(number))) {
                SettingsJson.write(file(number), settings, folders);
                return;
            }
        }
        throw new StoreException(folders.config(), "no settings file here can be read, so none is written");
    }

    /** Asked before each write, since the file may have been edited while Apse runs. */
    private boolean mayReplace(Path file) {
        try {
            if (Files.exists(file)) {
                SettingsJson.read(file, folders, warning -> {});
            }
            return true;
        } catch (StoreException unusable) {
            return false;
        }
    }

    private Path file(int number) {
        return folders.config().resolve(number == 1 ? "settings.json" : "settings-" + number + ".json");
    }
}
