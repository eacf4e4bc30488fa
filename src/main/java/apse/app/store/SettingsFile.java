package apse.app.store;

import apse.app.state.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

    /** Stores what has changed. The file is read again first, since an editor or a second window may have written it. */
    public void save(Settings before, Settings after) throws IOException {
        for (int number = 1; number <= MOST_FILES; number++) {
            Settings merged = merge(file(number), before, after);
            if (merged != null) {
                SettingsJson.write(file(number), merged, folders);
                return;
            }
        }
        throw new StoreException(folders.config(), "no settings file here can be read, so none is written");
    }

    /** Null if the file must be left alone. */
    private @Nullable Settings merge(Path file, Settings before, Settings after) {
        try {
            return Files.exists(file)
                    ? SettingsJson.read(file, folders, warning -> {}).withChanges(before, after)
                    : after;
        } catch (StoreException unusable) {
            return null;
        }
    }

    private Path file(int number) {
        return folders.config().resolve(number == 1 ? "settings.json" : "settings-" + number + ".json");
    }
}
