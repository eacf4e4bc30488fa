package apse.audiofile.flac;

import static apse.audiofile.flac.FlacSubframe.require;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decodes the frames of one FLAC stream (RFC 9639, section 9.1). */
final class FlacFrames {
    private static final int SYNC = 0x7FFC;
    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;

    /** By a frame header's codes; 0 stands for "as the stream says", and -1 for a reserved code. */
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

    private static final int[] RATES_HZ = {
        0, 88_200, 176_400, 192_000, 8_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
    };

    /** What holds for every frame of a stream. */
    record Stream(int rate, int channels, int depth, int longestBlock) {}

    private final FlacBits bits;
    private final Stream stream;
    private long[][] integers;
    private float[][] samples;
    private long firstSample;

    FlacFrames(ByteSource source, Stream stream) {
        this.bits = new FlacBits(source);
        this.stream = stream;
        this.integers = new long[stream.channels()][0];
        this.samples = new float[stream.channels()][0];
    }

    /** The frame at the source's position, or null unless a whole and undamaged one starts there. */
    @Nullable
    Block read() throws IOException {
        try {
            return decode();
        } catch (BadAudioException | EOFException notAFrame) {
            return null;
        }
    }

    /** Where in the stream the frame that was just read starts. */
    long firstSample() {
        return firstSample;
    }

    private @Nullable Block decode() throws IOException {
        bits.startFrame();
        if (bits.field(15) != SYNC) {
            return null;
        }
        boolean numberedBySample = bits.field(1) == 1;
        int sizeCode = bits.field(4);
        int rateCode = bits.field(4);
        int assignment = bits.field(4);
        int depth = DEPTHS[bits.field(4) >> 1];
        firstSample = codedNumber() * (numberedBySample ? 1 : stream.longestBlock());
        int count = blockSize(sizeCode);
        int rate = rate(rateCode);
        int channels = assignment < LEFT_SIDE ? assignment + 1 : 2;
        require(bits.headerIsIntact() && assignment <= MID_SIDE && channels == stream.channels());
        require((depth == 0 || depth == stream.depth()) && (rate == 0 || rate == stream.rate()));

        if (count > integers[0].length) {
            integers = new long[channels][count];
            samples = new float[channels][count];
        }
        int sideChannel = assignment < LEFT_SIDE ? -1 : assignment == SIDE_RIGHT ? 0 : 1;
        for (int channel = 0; channel < channels; channel++) {
            FlacSubframe.decode(bits, stream.depth() + (channel == sideChannel ? 1 : 0), integers[channel], count);
        }
        require(bits.frameIsIntact());
        if (assignment >= LEFT_SIDE) {
            restoreStereo(assignment, integers[0], integers[1], count);
        }
        return scaled(count);
    }

    /** A number coded as UTF-8 codes a character: the first byte's leading ones count the bytes. */
    private long codedNumber() throws IOException {
        int first = bits.field(8);
        int leadingOnes = Integer.numberOfLeadingZeros(~(first << 24));
        require(leadingOnes != 1 && leadingOnes < 8);
        long number = first & (0x7F >> leadingOnes);
        for (int i = 1; i < leadingOnes; i++) {
            number = number << 6 | (bits.field(8) & 0x3F);
        }
        return number;
    }

    private int blockSize(int code) throws IOException {
        require(code != 0);
        return switch (code) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << code;
            case 6 -> bits.field(8) + 1;
            case 7 -> bits.field(16) + 1;
            default -> 1 << code;
        };
    }

    private int rate(int code) throws IOException {
        return switch (code) {
            case 12 -> bits.field(8) * 1000;
            case 13 -> bits.field(16);
            case 14 -> bits.field(16) * 10;
            case 15 -> -1;
            default -> RATES_HZ[code];
        };
    }

    private static void restoreStereo(int assignment, long[] first, long[] second, int count) {
        for (int i = 0; i < count; i++) {
            switch (assignment) {
                case LEFT_SIDE -> second[i] = first[i] - second[i];
                case SIDE_RIGHT -> first[i] += second[i];
                default -> {
                    // The mid channel lost its lowest bit, which equals that of the side.
                    first[i] += (second[i] + 1) >> 1;
                    second[i] = first[i] - second[i];
                }
            }
        }
    }

    private Block scaled(int count) {
        float scale = Math.scalb(1f, 1 - stream.depth());
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < count; i++) {
                samples[channel][i] = (float) integers[channel][i] * scale;
            }
        }
        return new Block(samples, 0, count);
    }
}
