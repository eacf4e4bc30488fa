package apse.app.record;

import apse.app.state.Notices;
import apse.app.state.Sound;
import apse.app.state.Watched;
import apse.app.state.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Renders one file at a time in the background, and lets its progress be watched. */
public final class FileRender implements AutoCloseable {

    /** A render that is under way. */
    public record Progress(Path input, int percent) {}

    private final Notices notices;
    private final Worker worker;
    private final Watched<Optional<Progress>> progress = new Watched<>(Optional.empty());
    private @Nullable Thread rendering;
    private boolean cancelled;

    public FileRender(Notices notices) {
        this.notices = notices;
        worker = new Worker("render", notices);
    }

    public Watched<Optional<Progress>> progress() {
        return progress;
    }

    /** Does nothing while another render runs. */
    public synchronized void start(Sound sound, Path input, Path output) {
        if (progress.get().isEmpty()) {
            cancelled = false;
            progress.set(Optional.of(new Progress(input, 0)));
            worker.run(() -> render(sound, input, output));
        }
    }

    /** Leaves no half-written file, and an older file of the same name as it was. */
    public synchronized void cancel() {
        cancelled = true;
        if (rendering != null) {
            rendering.interrupt();
        }
    }

    private void render(Sound sound, Path input, Path output) {
        try {
            begin();
            new Renderer(sound, notices::warning)
                    .render(
                            input,
                            output,
                            share -> progress.set(Optional.of(new Progress(input, (int) (100 * share)))));
            notices.success("Rendered " + output);
        } catch (IOException | CancellationException failure) {
            if (!isCancelled()) {
                notices.problem(String.valueOf(failure.getMessage()));
            }
        } finally {
            end();
        }
    }

    private synchronized void begin() {
        if (cancelled) {
            throw new CancellationException();
        }
        rendering = Thread.currentThread();
    }

    private synchronized boolean isCancelled() {
        return cancelled;
    }

    private synchronized void end() {
        rendering = null;
        progress.set(Optional.empty());
    }

    @Override
    public void close() {
        cancel();
        worker.close();
    }
}
