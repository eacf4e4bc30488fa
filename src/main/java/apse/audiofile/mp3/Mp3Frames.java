package apse.audiofile.mp3;

import static java.nio.ByteOrder.BIG_ENDIAN;

import apse.audiofile.decode.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The whole frames of an MP3 file as a stream, without the tags and junk around them, which JLayer stumbles on. */
final class Mp3Frames extends InputStream {
    /** MP3 has no signature, and other data passes for one header easily, but not for this many in a row. */
    private static final int CONVINCING_RUN = 4;

    private final ByteSource source;
    private final Mp3Header first;
    private final Consumer<String> warn;
    private int unread;

    Mp3Frames(ByteSource source, Mp3Header first, Consumer<String> warn) {
        this.source = source;
        this.first = first;
        this.warn = warn;
    }

    /** Moves to the next run of frames that starts within {@code most} bytes, and gives its first header. */
    static @Nullable Mp3Header findRun(ByteSource source, long most) throws IOException {
        long start = source.position();
        int bits = 0;
        for (int next; source.position() - start < most && (next = source.read()) >= 0; ) {
            bits = bits << 8 | next;
            Mp3Header header = new Mp3Header(bits);
            if (header.isValid()) {
                long candidate = source.position() - Mp3Header.BYTES;
                boolean found = startsRun(source, candidate, header, candidate == start ? 2 : CONVINCING_RUN);
                source.seek(found ? candidate : candidate + Mp3Header.BYTES);
                if (found) {
                    return header;
                }
            }
        }
        return null;
    }

    /** Counts the frames from here on, and comes back. */
    long count() throws IOException {
        long start = source.position();
        long count = 0;
        for (int bytes = nextFrame(); bytes > 0; bytes = nextFrame()) {
            source.seek(source.position() + bytes);
            count++;
        }
        source.seek(start);
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        if (unread == 0) {
            unread = nextFrame();
        }
        int read = source.read(into, offset, Math.min(count, unread));
        unread -= read;
        return read == 0 && count > 0 ? -1 : read;
    }

    /** Moves to the next frame and gives its length, or 0 at the end. */
    private int nextFrame() throws IOException {
        Mp3Header header = headerAt(source, source.position());
        if (!header.continues(first)) {
            header = findRun(source, Long.MAX_VALUE);
            if (header == null) {
                return 0;
            } else if (!header.continues(first)) {
                return stop("its rate or channel count changes part way; the rest was left out");
            }
            warn.accept("the file is damaged: a part of it was skipped");
        }
        return header.frameBytes() <= source.remaining()
                ? header.frameBytes()
                : stop("the file is cut short: its last frame is incomplete");
    }

    private int stop(String warning) {
        warn.accept(warning);
        source.seek(source.length());
        return 0;
    }

    /** A file may end before the run is convincing, but not before it has {@code least} frames. */
    private static boolean startsRun(ByteSource source, long position, Mp3Header first, int least) throws IOException {
        for (int run = 0; run < CONVINCING_RUN; run++) {
            Mp3Header header = headerAt(source, position);
            if (!header.continues(first)) {
                return run >= least
                        && (source.remaining() < Mp3Header.BYTES
                                || source.peekText(3).equals("TAG"));
            }
            position += header.frameBytes();
        }
        return true;
    }

    private static Mp3Header headerAt(ByteSource source, long position) throws IOException {
        source.seek(position);
        int bits = source.remaining() < Mp3Header.BYTES
                ? 0
                : source.fields(Mp3Header.BYTES, BIG_ENDIAN).getInt();
        source.seek(position);
        return new Mp3Header(bits);
    }
}
