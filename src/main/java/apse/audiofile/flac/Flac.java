package apse.audiofile.flac;

import static java.nio.ByteOrder.BIG_ENDIAN;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** FLAC, in every depth and channel count. Reading ends at the first frame that fails its checksum. */
public final class Flac implements Decoder {
    private static final int MAGIC_BYTES = 4;
    private static final int STREAM_INFO_BYTES = 34;
    private static final int SIZE_MASK = 0xFF_FFFF;

    /** Holds the last frame of most streams. */
    private static final long FIRST_TAIL_BYTES = 1 << 16;

    /** Twice the largest possible frame: 65535 samples of 32 bits in 8 channels. */
    private static final long LAST_TAIL_BYTES = 1 << 22;

    private final ByteSource source;
    private final Consumer<String> warn;
    private final FlacFrames frames;
    private final AudioInfo info;
    private long decoded;

    public Flac(ByteSource source, Consumer<String> warn) throws IOException {
        this.source = source;
        this.warn = warn;
        source.seek(source.position() + MAGIC_BYTES);
        int blockHeader = source.fields(4, BIG_ENDIAN).getInt();
        if ((blockHeader & Integer.MAX_VALUE) != STREAM_INFO_BYTES) {
            throw new BadAudioException("the header is damaged: it does not open with the stream's description");
        }
        ByteBuffer streamInfo = source.fields(STREAM_INFO_BYTES, BIG_ENDIAN);
        long packed = streamInfo.getLong(10);
        int rate = (int) (packed >>> 44);
        int channels = (int) ((packed >>> 41) & 7) + 1;
        int depth = (int) ((packed >>> 36) & 31) + 1;
        long stated = packed & ((1L << 36) - 1);
        Limits.check(rate, channels);
        // The top bit marks the last block of metadata.
        while (blockHeader >= 0) {
            blockHeader = source.fields(4, BIG_ENDIAN).getInt();
            if ((blockHeader & SIZE_MASK) > source.remaining()) {
                throw new EOFException();
            }
            source.seek(source.position() + (blockHeader & SIZE_MASK));
        }
        int longestBlock = Short.toUnsignedInt(streamInfo.getShort(2));
        this.frames = new FlacFrames(source, new FlacFrames.Stream(rate, channels, depth, longestBlock));
        this.info = new AudioInfo("FLAC", rate, channels, stated > 0 ? stated : measure(source, frames, warn));
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        Block block = frames.read();
        decoded += block == null ? 0 : block.to();
        if (decoded > info.frames() || (decoded == info.frames() && startsFrame(source))) {
            warn.accept("it holds more than its header states; the rest was left out");
        }
        return block;
    }

    /** An encoder that wrote to a pipe could not state the length, but the first and last frames tell it. */
    private static long measure(ByteSource source, FlacFrames frames, Consumer<String> warn) throws IOException {
        long start = source.position();
        if (source.remaining() == 0) {
            return 0;
        } else if (frames.read() == null) {
            throw new BadAudioException("the file is cut short or damaged before its first sample");
        }
        long first = frames.firstSample();
        for (long tail = FIRST_TAIL_BYTES; tail <= LAST_TAIL_BYTES; tail *= 4) {
            source.seek(Math.max(start, source.length() - tail));
            long end = lastSampleFromHere(source, frames, warn);
            if (end > first) {
                source.seek(start);
                return end - first;
            }
        }
        throw new BadAudioException("the file is damaged: it states no length, and its last frame cannot be found");
    }

    private static long lastSampleFromHere(ByteSource source, FlacFrames frames, Consumer<String> warn)
            throws IOException {
        long lastSample = 0;
        long lastByte = source.length();
        while (source.remaining() > 0) {
            long candidate = source.position();
            Block block = frames.read();
            if (block == null) {
                source.seek(candidate + 1);
            } else {
                lastSample = frames.firstSample() + block.to();
                lastByte = source.position();
            }
        }
        source.seek(lastByte);
        if (source.peekText(1).equals("\377")) {
            warn.accept("the file is cut short: its last frame is incomplete");
        }
        return lastSample;
    }

    private static boolean startsFrame(ByteSource source) throws IOException {
        return source.peekText(2).matches("\\xFF[\\xF8\\xF9]");
    }
}
