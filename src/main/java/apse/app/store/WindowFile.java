package apse.app.store;

import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.app.state.Worker;
import apse.log.Log;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Keeps the window's state between runs. It has a file of its own, so that the settings can be copied to a machine
 * with another screen. A file that cannot be read is reported and left as it is.
 */
public final class WindowFile implements AutoCloseable {
    private static final String FORMAT = "apse-window";
    private static final int MOST_PIXELS = 100_000;

    /** Dragging the window's edge costs one write in this time. */
    private static final Duration DELAY = Duration.ofSeconds(1);

    private final Path file;
    private final Watched<WindowState> state = new Watched<>(WindowState.FIRST);
    private final Worker worker;
    private WindowState saved;

    public WindowFile(Folders folders, Notices notices) {
        file = folders.config().resolve("window.json");
        worker = new Worker("window-state", notices);
        try {
            state.set(read());
        } catch (StoreException unusable) {
            notices.warning(
                    unusable.getMessage() + ". The window's size is not remembered until it is mended or removed.");
        }
        saved = state.get();
        state.watch(() -> worker.runNewest(this::save, DELAY));
    }

    public Watched<WindowState> state() {
        return state;
    }

    private WindowState read() throws StoreException {
        WindowState first = WindowState.FIRST;
        if (Files.notExists(file)) {
            return first;
        }
        Fields json = JsonFile.read(file, FORMAT);
        return new WindowState(
                json.whole("width", 1, MOST_PIXELS).orElse(first.width()),
                json.whole("height", 1, MOST_PIXELS).orElse(first.height()),
                json.flag("maximised").orElse(first.maximised()),
                json.flag("more_open").orElse(first.more()),
                json.flag("about_open").orElse(first.about()),
                json.flag("on_stage").orElse(first.stage()));
    }

    private synchronized void save() {
        WindowState now = state.get();
        if (now.equals(saved)) {
            return;
        }
        ObjectNode json = JsonFile.create(FORMAT)
                .put("width", now.width())
                .put("height", now.height())
                .put("maximised", now.maximised())
                .put("more_open", now.more())
                .put("about_open", now.about())
                .put("on_stage", now.stage());
        try {
            // Throws for a file that must be left alone.
            read();
            JsonFile.write(file, json);
            saved = now;
        } catch (IOException failure) {
            // Not worth a message during play: a folder that cannot be written is reported for the settings.
            Log.warning(String.valueOf(failure.getMessage()));
        }
    }

    @Override
    public void close() {
        save();
        worker.close();
    }
}
