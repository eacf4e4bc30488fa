package apse.audiofile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Streams 32-bit float samples to a WAV file, which becomes RF64 past 4 GB.
 *
 * <p>The header is brought up to date after every write, so a killed process or a full disk leaves a playable file of
 * what came before. Failures are the file system's own exceptions; {@link FileProblems#cause} puts them into words.
 */
public final class WavWriter implements Closeable {
    private static final long RIFF_LIMIT_BYTES = 0xFFFF_FFFEL;
    private static final int SEE_DS64 = -1;
    private static final int DS64_BYTES = 28;
    private static final int FORMAT_BYTES = 18;
    private static final short IEEE_FLOAT = 3;
    private static final int FIXED_HEADER_BYTES = 12 + (8 + DS64_BYTES) + (8 + FORMAT_BYTES) + 12 + 8;
    private static final int BUFFER_FRAMES = 8192;

    /** A bext chunk (EBU Tech 3285) up to its time stamp. The rest, such as the loudness, is true of the original alone. */
    private static final int STAMPED_BYTES = 346;

    private static final int BEXT_BYTES = 602;

    private final SeekableByteChannel file;
    private final long riffLimitBytes;
    private final int channels;
    private final int rate;
    private final int frameBytes;
    private final byte[] tagChunk;
    private final ByteBuffer header;
    private final ByteBuffer samples;
    private final float[] interleaved;
    private long frames;

    WavWriter(SeekableByteChannel file, int channels, int rate, byte[] tagChunk, long riffLimitBytes)
            throws IOException {
        this.file = file;
        this.riffLimitBytes = riffLimitBytes;
        this.channels = channels;
        this.rate = rate;
        this.frameBytes = channels * Float.BYTES;
        this.tagChunk = tagChunk;
        this.header = buffer(FIXED_HEADER_BYTES + tagChunk.length);
        this.samples = buffer(BUFFER_FRAMES * frameBytes);
        this.interleaved = new float[BUFFER_FRAMES * channels];
        writeHeader();
    }

    /** Starts a new file; throws {@link java.nio.file.FileAlreadyExistsException} rather than replace one. */
    public static WavWriter create(Path path, int channels, int rate) throws IOException {
        return create(path, channels, rate, "");
    }

    /** As {@link #create(Path, int, int)}, with a comment that is stored as UTF-8 in the INFO chunk. */
    public static WavWriter create(Path path, int channels, int rate, String comment) throws IOException {
        return create(path, channels, rate, commentChunk(comment));
    }

    /** As {@link #create(Path, int, int)}, with the time stamp and origin of {@code original} if that is a Broadcast WAV. */
    public static WavWriter createInPlaceOf(AudioLocation original, Path path, int channels, int rate)
            throws IOException {
        byte[] fields = AudioFiles.broadcastFields(original, STAMPED_BYTES);
        byte[] bext = fields.length == 0
                ? fields
                : chunk(buffer(8 + BEXT_BYTES), "bext", BEXT_BYTES).put(fields).array();
        return create(path, channels, rate, bext);
    }

    private static WavWriter create(Path path, int channels, int rate, byte[] tagChunk) throws IOException {
        if (channels < 1 || rate < 1) {
            throw new IllegalArgumentException(channels + " channels at " + rate + " Hz");
        }
        SeekableByteChannel file = Files.newByteChannel(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            return new WavWriter(file, channels, rate, tagChunk, RIFF_LIMIT_BYTES);
        } catch (IOException noHeader) {
            file.close();
            Files.deleteIfExists(path);
            throw noHeader;
        }
    }

    /** Appends the first {@code count} frames of one array per channel. */
    public void write(float[][] source, int count) throws IOException {
        for (int start = 0; start < count; start += BUFFER_FRAMES) {
            int frames = Math.min(BUFFER_FRAMES, count - start);
            for (int channel = 0; channel < channels; channel++) {
                interleave(source[channel], start, channel, frames);
            }
            samples.clear().asFloatBuffer().put(interleaved, 0, frames * channels);
            append(samples.limit(frames * frameBytes));
        }
    }

    private void interleave(float[] source, int start, int channel, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            interleaved[frame * channels + channel] = source[start + frame];
        }
    }

    /** The frames that the file holds. */
    public long frames() {
        return frames;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void append(ByteBuffer bytes) throws IOException {
        try {
            writeAt(fileBytes(), bytes);
        } catch (IOException full) {
            frames += bytes.position() / frameBytes;
            try {
                file.truncate(fileBytes());
                writeHeader();
            } catch (IOException also) {
                full.addSuppressed(also);
            }
            throw full;
        }
        frames += bytes.position() / frameBytes;
        writeHeader();
    }

    private long fileBytes() {
        return header.capacity() + frames * frameBytes;
    }

    /** A JUNK chunk keeps the place of the 64-bit sizes until they are needed, as EBU Tech 3306 advises. */
    private void writeHeader() throws IOException {
        long riffBytes = fileBytes() - 8;
        long dataBytes = frames * frameBytes;
        boolean large = riffBytes > riffLimitBytes;
        header.clear();
        chunk(header, large ? "RF64" : "RIFF", large ? SEE_DS64 : (int) riffBytes)
                .put("WAVE".getBytes(US_ASCII));
        if (large) {
            chunk(header, "ds64", DS64_BYTES)
                    .putLong(riffBytes)
                    .putLong(dataBytes)
                    .putLong(frames)
                    .putInt(0);
        } else {
            chunk(header, "JUNK", DS64_BYTES).put(new byte[DS64_BYTES]);
        }
        chunk(header, "fmt ", FORMAT_BYTES).putShort(IEEE_FLOAT).putShort((short) channels);
        header.putInt(rate).putInt(rate * frameBytes).putShort((short) frameBytes);
        header.putShort((short) Float.SIZE).putShort((short) 0);
        chunk(header, "fact", Integer.BYTES).putInt(large ? SEE_DS64 : (int) frames);
        header.put(tagChunk);
        chunk(header, "data", large ? SEE_DS64 : (int) dataBytes);
        writeAt(0, header.flip());
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        file.position(position);
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    private static byte[] commentChunk(String comment) {
        if (comment.isEmpty()) {
            return new byte[0];
        }
        byte[] text = comment.getBytes(UTF_8);
        int terminatedAndEven = (text.length + 2) & ~1;
        ByteBuffer list = buffer(20 + terminatedAndEven);
        chunk(list, "LIST", list.capacity() - 8).put("INFO".getBytes(US_ASCII));
        return chunk(list, "ICMT", terminatedAndEven).put(text).array();
    }

    private static ByteBuffer chunk(ByteBuffer into, String id, int size) {
        return into.put(id.getBytes(US_ASCII)).putInt(size);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
