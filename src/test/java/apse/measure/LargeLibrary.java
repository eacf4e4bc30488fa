package apse.measure;

import apse.app.library.LibraryAnalysis;
import apse.app.library.Listing;
import apse.app.library.Shelves;
import apse.audiofile.AudioLocation;
import apse.impulse.Fixtures;
import apse.impulse.analysis.Biquad;
import apse.testing.Rig;
import apse.testing.Wavs;
import apse.ui.Window;
import apse.ui.kit.FileDialogs;
import apse.ui.library.LibraryPanel;
import atlantafx.base.theme.PrimerDark;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import javafx.animation.AnimationTimer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.skin.VirtualFlow;
import javafx.stage.Stage;
import org.testfx.util.WaitForAsyncUtils;

/**
 * Times the library's analysis, search and scrolling: {@code LargeLibrary FOLDER [FILES]}. If the folder is not there,
 * it is filled with links to a hundred stereo rooms that ring for 0.3 to 5 s.
 */
final class LargeLibrary {
    private static final int RATE = 48_000;
    private static final int ROOMS = 100;
    private static final List<String> KINDS = List.of("Church", "Hall", "Cave", "Tunnel", "Plate");
    private static final int FRAMES = 600;
    private static final double PIXELS_PER_FRAME = 130;

    private LargeLibrary() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]).toAbsolutePath();
        int files = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10_000;
        if (Files.notExists(folder)) {
            generate(folder, files);
        }
        Platform.startup(() -> Application.setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheet()));
        try {
            try (Rig rig = freshRig();
                    LibraryPanel panel = listing(rig, folder, files)) {
                scroll(panel, "scrolling during the analysis");
            }
            try (Rig rig = freshRig()) {
                List<AudioLocation> all = Listing.files(
                        new Listing(rig.folders, root -> true).of(List.of(Shelves.scan(folder, seen -> {}))));
                analyse("first analysis", rig, all);
                analyse("remembered analysis", rig, all);
                try (LibraryPanel panel = listing(rig, folder, files)) {
                    scroll(panel, "scrolling");
                    search(panel);
                }
            }
        } finally {
            Platform.exit();
        }
    }

    private static Rig freshRig() throws IOException {
        return new Rig(Files.createTempDirectory("apse-measure")).started();
    }

    private static void generate(Path folder, int files) throws IOException {
        for (int file = 0; file < files; file++) {
            Path path = nameOf(folder, file);
            if (file < ROOMS) {
                double seconds = 0.3 * Math.pow(5 / 0.3, (file * 37 % ROOMS) / (ROOMS - 1.0));
                float[][] room = {
                    Fixtures.room(seconds, seconds, RATE, file), Fixtures.room(seconds, seconds, RATE, -file)
                };
                for (float[] side : room) {
                    Biquad.lowPass(2000 + 100 * file, RATE).filter(side);
                }
                Wavs.write(path, RATE, room);
            } else {
                Files.createDirectories(path.getParent());
                Files.createLink(path, nameOf(folder, file % ROOMS));
            }
        }
    }

    private static Path nameOf(Path folder, int file) {
        return folder.resolve("Pack " + file / ROOMS).resolve(KINDS.get(file % KINDS.size()) + " " + file + ".wav");
    }

    private static void analyse(String what, Rig rig, List<AudioLocation> files) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CompletableFuture<Long> bytes = new CompletableFuture<>();
        try (LibraryAnalysis analysis = new LibraryAnalysis(rig.folders.data(), () -> false, rig.session.notices())) {
            analysis.progress().watch(() -> {
                if (analysis.progress().get().filesLeft() == 0) {
                    bytes.complete(threads.getCurrentThreadAllocatedBytes());
                }
            });
            long start = System.nanoTime();
            analysis.analyse(files);
            long kilobytes = bytes.join() / files.size() / 1024;
            System.out.printf("%s: %.1f s, %d KB of garbage a file%n", what, millisSince(start) / 1000, kilobytes);
        }
    }

    private static LibraryPanel listing(Rig rig, Path folder, int files) throws InterruptedException {
        LibraryPanel panel = onFx(() -> show(rig));
        long start = System.nanoTime();
        rig.workspace.open(List.of(folder));
        await(() -> lines(panel) > files);
        System.out.printf("scanned and listed: %.1f s%n", millisSince(start) / 1000);
        return panel;
    }

    private static void search(LibraryPanel panel) throws InterruptedException {
        for (String words : List.of("long", "dark church", "77", "")) {
            int before = onFx(() -> lines(panel));
            long start = System.nanoTime();
            Platform.runLater(() -> ((TextField) panel.lookup("#search")).setText(words));
            await(() -> lines(panel) != before);
            System.out.printf("search \"%s\": %.0f ms%n", words, millisSince(start));
        }
    }

    private static int lines(LibraryPanel panel) {
        return ((ListView<?>) panel.lookup("#library")).getItems().size();
    }

    private static LibraryPanel show(Rig rig) {
        Stage stage = new Stage();
        LibraryPanel panel = new LibraryPanel(rig.workspace, new FileDialogs(stage));
        stage.setScene(new Scene(panel, 320, 800));
        for (String sheet : List.of("apse.css", "library.css")) {
            stage.getScene()
                    .getStylesheets()
                    .add(Window.class.getResource(sheet).toExternalForm());
        }
        stage.show();
        return panel;
    }

    /** Three lines in each frame, as a fast flick does. */
    private static void scroll(LibraryPanel panel, String what) {
        List<Double> millis = new ArrayList<>();
        CompletableFuture<Void> done = new CompletableFuture<>();
        Platform.runLater(new AnimationTimer() {
            private long last = System.nanoTime();

            @Override
            public void handle(long pulse) {
                millis.add(millisSince(last));
                last = System.nanoTime();
                VirtualFlow<?> flow = (VirtualFlow<?>) panel.lookup(".virtual-flow");
                if (flow.scrollPixels(PIXELS_PER_FRAME) == 0) {
                    flow.scrollTo(0);
                }
                if (millis.size() == FRAMES) {
                    stop();
                    done.complete(null);
                }
            }
        }::start);
        done.join();
        Collections.sort(millis);
        System.out.printf(
                "%s: a frame takes %.1f ms, %.1f ms at the 99th percentile%n",
                what, millis.get(FRAMES / 2), millis.get(FRAMES * 99 / 100));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!onFx(condition::getAsBoolean)) {
            Thread.sleep(2);
        }
    }

    private static <T> T onFx(Callable<T> work) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(work));
    }

    private static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }
}
