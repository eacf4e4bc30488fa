package apse.audiofile.decode;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/** One member of a zip. Compressed data can only be read forwards, so going back starts again from the beginning. */
final class ZipStorage implements Storage {
    private static final int SKIP_BYTES = 1 << 16;

    private final ZipArchive archive;
    private final ZipArchiveEntry entry;
    private boolean closed;
    private final CRC32 checksum = new CRC32();
    private InputStream stream;
    private long streamPosition;

    ZipStorage(ZipArchive archive, String name) throws IOException {
        this.archive = archive;
        this.entry = archive.entry(name);
        this.stream = archive.stream(entry);
    }

    @Override
    public long length() {
        return entry.getSize();
    }

    @Override
    public int read(long position, byte[] into, int offset, int count) throws IOException {
        if (position < streamPosition) {
            stream.close();
            stream = archive.stream(entry);
            streamPosition = 0;
            checksum.reset();
        }
        skipTo(position);
        return readOn(into, offset, count);
    }

    /** The library does not check this, and damage to a stored entry shows in no other way. */
    @Override
    public void verify() throws IOException {
        skipTo(length());
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
        }
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (archive) {
                stream.close();
            }
        }
    }

    private void skipTo(long position) throws IOException {
        byte[] skipped = new byte[(int) Math.max(0, Math.min(SKIP_BYTES, position - streamPosition))];
        while (streamPosition < position) {
            readOn(skipped, 0, (int) Math.min(skipped.length, position - streamPosition));
        }
    }

    private int readOn(byte[] into, int offset, int count) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
        int read;
        try {
            read = stream.read(into, offset, count);
        } catch (IOException | RuntimeException problem) {
            throw ZipArchive.failure(problem, "bad data");
        }
        if (read < 0) {
            throw new ZipException("an entry is shorter than stated");
        }
        checksum.update(into, offset, read);
        streamPosition += read;
        return read;
    }
}
