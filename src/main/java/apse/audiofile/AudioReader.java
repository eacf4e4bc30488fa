package apse.audiofile;

import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams one file from start to end in constant memory. For one thread at a time; see {@link AudioFiles#open}. */
public final class AudioReader implements Closeable {
    private final AudioLocation location;
    private final ByteSource source;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Decoder decoder;
    private final AudioInfo info;

    private @Nullable Block block;
    private int blockPosition;
    private long position;
    private boolean ended;

    AudioReader(AudioLocation location, ByteSource source, double enoughSeconds) throws IOException {
        this.location = location;
        this.source = source;
        this.decoder = Containers.open(location, source, enoughSeconds, this::warn);
        this.info = decoder.info();
    }

    public AudioInfo info() {
        return info;
    }

    /**
     * Fills the start of one array per channel. Fewer than {@code frames} come only at the end.
     *
     * @return the frames read, which add up to at most {@code info().frames()}; 0 at the end
     */
    public int read(float[][] into, int frames) throws AudioFileException {
        return read(into, 0, frames);
    }

    int read(float[][] into, int offset, int frames) throws AudioFileException {
        int done = 0;
        while (done < frames && !ended) {
            Block current = block;
            if (current == null || blockPosition == current.to() || position == info.frames()) {
                advance();
                continue;
            }
            int count = (int) Math.min(Math.min(frames - done, current.to() - blockPosition), info.frames() - position);
            for (int channel = 0; channel < info.channels(); channel++) {
                System.arraycopy(current.channels()[channel], blockPosition, into[channel], offset + done, count);
            }
            blockPosition += count;
            position += count;
            done += count;
        }
        return done;
    }

    /** Faults that were worked around, as "name.wav: what happened". Complete once {@link #read} has given 0. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        decoder.close();
        source.close();
    }

    private void advance() throws AudioFileException {
        try {
            Block next = position < info.frames() ? decoder.next() : null;
            if (next == null) {
                finish();
            } else {
                block = next;
                blockPosition = next.from();
            }
        } catch (IOException | RuntimeException problem) {
            throw AudioFiles.failure(location, problem);
        }
    }

    private void finish() throws IOException {
        ended = true;
        source.verify();
        if (position == 0 && info.frames() > 0) {
            throw new AudioFileException(location, "the file is cut short or damaged before its first sample");
        } else if (position < info.frames()) {
            warn(String.format(
                    Locale.ROOT,
                    "the file is cut short or damaged: %.2f s of %.2f s could be read",
                    position / info.rate(),
                    info.seconds()));
        }
    }

    private void warn(String warning) {
        warnings.add(FileProblems.printable(location.name() + ": " + warning));
    }
}
