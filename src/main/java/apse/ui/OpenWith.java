package apse.ui;

import com.sun.glass.ui.Application;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The files that macOS asks Apse to open. They come as events, not as arguments, and only a class inside JavaFX hears
 * them; the macOS package is started with access to it.
 */
final class OpenWith {
    private static final CompletableFuture<Consumer<List<Path>>> OPENER = new CompletableFuture<>();

    private OpenWith() {}

    /** To be called on the JavaFX thread as early as can be, since the file that started Apse is sent at once. */
    static void listen() {
        try {
            Handler.install();
        } catch (LinkageError noAccess) {
            // Files can still be dropped on the window.
        }
    }

    /** Also passes on those that came before. */
    static void passTo(Consumer<List<Path>> opener) {
        OPENER.complete(opener);
    }

    private static final class Handler extends Application.EventHandler {
        private final Application.EventHandler usual;

        Handler(Application.EventHandler usual) {
            this.usual = usual;
        }

        static void install() {
            Application glass = Application.GetApplication();
            glass.setEventHandler(new Handler(glass.getEventHandler()));
        }

        @Override
        public void handleOpenFilesAction(Application glass, long time, String[] names) {
            // macOS also sends the words of the command line.
            List<Path> files = Stream.of(names)
                    .map(Path::of)
                    .filter(file -> file.isAbsolute() && Files.exists(file))
                    .toList();
            if (!files.isEmpty()) {
                var unused = OPENER.thenAccept(opener -> opener.accept(files));
            }
        }

        @Override
        public void handleQuitAction(Application glass, long time) {
            usual.handleQuitAction(glass, time);
        }
    }
}
