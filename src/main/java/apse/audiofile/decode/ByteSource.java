package apse.audiofile.decode;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** The bytes of a file or a zip entry, buffered, with a position that can be moved. Short steps back are free. */
public final class ByteSource implements AutoCloseable {
    /** Small, as a scan wants only the header of each of thousands of files. */
    private static final int READ_BYTES = 8192;

    /** Kept from before the position, so that looking ahead does not restart a zip entry; an MP3 frame fits twice. */
    private static final int HISTORY_BYTES = 8192;

    private final Storage storage;
    private final byte[] buffer = new byte[HISTORY_BYTES + READ_BYTES];
    private long bufferStart;
    private int buffered;
    private long position;

    private ByteSource(Storage storage) {
        this.storage = storage;
    }

    public static ByteSource of(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file);
        return new ByteSource(new FileStorage(channel, channel.size()));
    }

    public static ByteSource of(Path zip, String entry) throws IOException {
        ZipArchive archive = ZipArchive.open(zip);
        try {
            return new ByteSource(new ZipStorage(archive, entry));
        } catch (IOException | RuntimeException problem) {
            archive.close();
            throw problem;
        }
    }

    public long length() {
        return storage.length();
    }

    public long position() {
        return position;
    }

    public long remaining() {
        return length() - position;
    }

    /** Moves to a position; one outside the file, as from a size that lies or overflows, means the end. */
    public void seek(long target) {
        position = target < 0 ? length() : Math.min(target, length());
    }

    /** The next byte, or -1 at the end. */
    public int read() throws IOException {
        return fill() ? buffer[(int) (position++ - bufferStart)] & 0xFF : -1;
    }

    /** Reads {@code count} bytes, or fewer at the end, and says how many. */
    public int read(byte[] into, int offset, int count) throws IOException {
        int done = 0;
        while (done < count && fill()) {
            int from = (int) (position - bufferStart);
            int step = Math.min(count - done, buffered - from);
            System.arraycopy(buffer, from, into, offset + done, step);
            position += step;
            done += step;
        }
        return done;
    }

    public byte[] readUpTo(int count) throws IOException {
        byte[] bytes = new byte[(int) Math.min(count, remaining())];
        int read = read(bytes, 0, bytes.length);
        return read == bytes.length ? bytes : Arrays.copyOf(bytes, read);
    }

    /** The next {@code count} bytes, to take fields from; throws {@link EOFException} if the file has fewer. */
    public ByteBuffer fields(int count, ByteOrder order) throws IOException {
        byte[] bytes = readUpTo(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** The next bytes as one character each; fewer at the end. */
    public String text(int count) throws IOException {
        return new String(readUpTo(count), StandardCharsets.ISO_8859_1);
    }

    /** As {@link #text}, without moving. */
    public String peekText(int count) throws IOException {
        long start = position;
        String text = text(count);
        position = start;
        return text;
    }

    /** Throws if the storage has a checksum and the bytes do not match it. */
    public void verify() throws IOException {
        storage.verify();
    }

    @Override
    public void close() {
        try {
            storage.close();
        } catch (IOException harmless) {
            // Nothing was written, so nothing can be lost.
        }
    }

    private boolean fill() throws IOException {
        if (position >= bufferStart && position < bufferStart + buffered) {
            return true;
        } else if (position >= length()) {
            return false;
        }
        long end = bufferStart + buffered;
        boolean justAhead = position >= end && position - end < READ_BYTES;
        int kept = justAhead ? Math.min(buffered, HISTORY_BYTES) : 0;
        System.arraycopy(buffer, buffered - kept, buffer, 0, kept);
        bufferStart = justAhead ? end - kept : position;
        buffered = kept;
        while (bufferStart + buffered <= position) {
            int wanted = (int) Math.min(kept + READ_BYTES - buffered, length() - bufferStart - buffered);
            int read = storage.read(bufferStart + buffered, buffer, buffered, wanted);
            if (read < 0) {
                return false;
            }
            buffered += read;
        }
        return true;
    }
}
