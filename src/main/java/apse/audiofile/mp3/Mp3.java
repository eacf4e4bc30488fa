package apse.audiofile.mp3;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.Obuffer;
import org.jspecify.annotations.Nullable;

/** MP3, by JLayer. The encoder's delay and padding are trimmed where the file states them. */
public final class Mp3 implements Decoder {
    /** Some files have padding or the end of a cut frame before their first header. */
    private static final int MOST_LEADING_BYTES = 4096;

    /** A file this much larger than its tag states is several files joined, and its frames must be counted. */
    private static final double JOINED_RATIO = 1.06;

    private final Mp3Frames frames;
    private final AudioInfo info;
    private final FloatOutput output;
    private final javazoom.jl.decoder.Decoder decoder = new javazoom.jl.decoder.Decoder();
    private @Nullable Bitstream bitstream;
    private int framesToSkip;

    private Mp3(ByteSource source, Mp3Header first, Consumer<String> warn) throws IOException {
        long start = source.position();
        Mp3Tag tag = Mp3Tag.in(source.readUpTo(first.frameBytes()), first);
        if (tag == null) {
            source.seek(start);
            tag = Mp3Tag.NONE;
        }
        this.frames = new Mp3Frames(source, first, warn);
        boolean stated = tag.frames() > 0 && source.remaining() < tag.bytes() * JOINED_RATIO;
        long samples = (stated ? tag.frames() : frames.count()) * first.samples();
        long trimmed = Math.max(0, samples - tag.leadSamples() - tag.trailSamples());
        this.info = new AudioInfo("MP3", first.rate(), first.channels(), trimmed);
        this.framesToSkip = tag.leadSamples();
        this.output = new FloatOutput(first.channels(), first.samples());
        decoder.setOutputBuffer(output);
    }

    /** A decoder, or null if no MP3 frames start near the source's position. */
    public static @Nullable Decoder find(ByteSource source, Consumer<String> warn) throws IOException {
        Mp3Header first = Mp3Frames.findRun(source, MOST_LEADING_BYTES);
        return first == null ? null : new Mp3(source, first, warn);
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        if (bitstream == null) {
            bitstream = new Bitstream(frames);
        }
        try {
            Header header = bitstream.readFrame();
            if (header == null) {
                return null;
            }
            decoder.decodeFrame(header, bitstream);
            bitstream.closeFrame();
        } catch (JavaLayerException | IndexOutOfBoundsException damaged) {
            if (damaged instanceof JavaLayerException wrapper && wrapper.getException() instanceof IOException io) {
                throw io;
            }
            return null;
        }
        int length = output.channels[0].length;
        int skipped = Math.min(length, framesToSkip);
        framesToSkip -= skipped;
        return new Block(output.channels, skipped, length);
    }

    /** Takes JLayer's samples before it rounds and clips them to 16 bits. */
    private static final class FloatOutput extends Obuffer {
        private static final float JLAYER_FULL_SCALE = 32_700;

        private final float[][] channels;
        private final int[] filled;

        FloatOutput(int channelCount, int samples) {
            this.channels = new float[channelCount][samples];
            this.filled = new int[channelCount];
        }

        @Override
        public void appendSamples(int channel, float[] samples) {
            for (float sample : samples) {
                channels[channel][filled[channel]++] = sample / JLAYER_FULL_SCALE;
            }
        }

        /** A frame whose data lay before the start of a cut file appends nothing, and stays silent. */
        @Override
        public void clear_buffer() {
            Arrays.fill(filled, 0);
            for (float[] channel : channels) {
                Arrays.fill(channel, 0);
            }
        }

        @Override
        public void append(int channel, short sample) {
            throw new UnsupportedOperationException("Samples arrive through appendSamples");
        }

        @Override
        public void write_buffer(int unused) {}

        @Override
        public void set_stop_flag() {}

        @Override
        public void close() {}
    }
}
