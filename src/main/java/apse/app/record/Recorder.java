package apse.app.record;

import apse.app.play.Transport;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileNames;
import apse.audiofile.FileProblems;
import apse.audiofile.WavWriter;
import apse.effect.Controls;
import apse.effect.port.OutputTap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Records the output to a WAV file. The audio thread only fills a ring; this class's thread empties it to disk. */
public final class Recorder implements AutoCloseable {
    /** How long the disk may stall before sound is lost, at the highest rate of a device. */
    private static final int RING_FRAMES = 4 * 192_000;

    private static final int CHUNK_FRAMES = 1 << 15;
    private static final Duration DRAIN_INTERVAL = Duration.ofMillis(100);
    private static final DateTimeFormatter NAME =
            DateTimeFormatter.ofPattern("'Apse' yyyy-MM-dd HH.mm.ss", Locale.ROOT);

    private final Path folder;
    private final Transport transport;
    private final Controls controls;
    private final Notices notices;
    private final Worker worker;
    private final Watched<Boolean> recording = new Watched<>(false);
    private final Watched<Optional<Path>> writing = new Watched<>(Optional.empty());
    private final Watched<Integer> seconds = new Watched<>(0);

    public Recorder(Path folder, Transport transport, Controls controls, Notices notices) {
        this.folder = folder;
        this.transport = transport;
        this.controls = controls;
        this.notices = notices;
        worker = new Worker("recorder", notices);
    }

    public Watched<Boolean> recording() {
        return recording;
    }

    public Watched<Integer> seconds() {
        return seconds;
    }

    /** The file that is open, which is a moment longer than {@link #recording}. */
    public Watched<Optional<Path>> writing() {
        return writing;
    }

    public void toggle() {
        recording.update(on -> !on);
        worker.runNewest(this::recordWhileWanted);
    }

    private void recordWhileWanted() {
        if (!recording.get()) {
            return;
        }
        OutputTap tap = new OutputTap(RING_FRAMES);
        seconds.set(0);
        transport.hold(Transport.Need.OUTPUT);
        controls.setTap(tap);
        try {
            // A WAV file has one rate, so a change of rate starts another file.
            while (recording.get()) {
                if (transport.isRunning()) {
                    writeFile(tap, transport.rate());
                } else {
                    Thread.sleep(DRAIN_INTERVAL.toMillis());
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            controls.setTap(null);
            transport.release(Transport.Need.OUTPUT);
        }
    }

    private void writeFile(OutputTap tap, int rate) throws InterruptedException {
        Path file = FileNames.unused(folder, NAME.format(LocalDateTime.now(ZoneId.systemDefault())), ".wav");
        float[][] chunk = new float[2][CHUNK_FRAMES];
        long written = 0;
        try {
            writing.set(Optional.of(file));
            Files.createDirectories(folder);
            try (WavWriter writer = WavWriter.create(file, 2, rate)) {
                for (boolean more = true; more; ) {
                    Thread.sleep(DRAIN_INTERVAL.toMillis());
                    more = recording.get() && (!transport.isRunning() || transport.rate() == rate);
                    for (int frames = tap.read(chunk); frames > 0; frames = tap.read(chunk)) {
                        writer.write(chunk, frames);
                        written += frames;
                    }
                    seconds.set((int) (written / rate));
                }
            }
            notices.success("Recorded " + file);
        } catch (IOException failure) {
            recording.set(false);
            notices.problem(file + ": recording stopped: " + FileProblems.cause(failure)
                    + (written > 0 ? ". What came before is kept." : "."));
        } finally {
            writing.set(Optional.empty());
        }
        if (tap.lostFrames() > 0) {
            notices.warning(
                    file + ": the disk was too slow, and " + tap.lostFrames() * 1000 / rate + " ms are missing");
        }
    }

    /** Lets a recording end in the ordinary way first, so that its last moments are kept. */
    @Override
    public void close() {
        recording.set(false);
        worker.finish();
    }
}
