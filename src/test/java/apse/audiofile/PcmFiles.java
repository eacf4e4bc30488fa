package apse.audiofile;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.DoubleToLongFunction;

/** Uncompressed test files, written from the formats' specifications. */
final class PcmFiles {
    static final int RATE = 44_100;
    static final int FRAMES = 1501;
    static final String ORDINARY_GUID = "00001000800000aa00389b71";
    static final String B_FORMAT_GUID = "2107d3118644c8c1ca000000";

    private static final byte[] WAVE64_GUID = HexFormat.of().parseHex("f3acd3118cd100c04f8edb8a");

    private PcmFiles() {}

    /** Noise that a depth holds exactly, starting with both extremes. */
    static float[][] signal(int channels, int bits) {
        Random random = new Random(channels * 100L + bits);
        int steps = 1 << (Math.min(bits, 24) - 1);
        float[][] signal = new float[channels][FRAMES];
        for (float[] channel : signal) {
            for (int i = 0; i < FRAMES; i++) {
                channel[i] = (float) (i == 0 ? -steps : i == 1 ? steps - 1 : random.nextInt(2 * steps) - steps) / steps;
            }
        }
        return signal;
    }

    static byte[] interleave(float[][] signal, int width, ByteOrder order, DoubleToLongFunction code) {
        Bytes bytes = new Bytes(order);
        for (int frame = 0; frame < signal[0].length; frame++) {
            for (float[] channel : signal) {
                bytes.number(code.applyAsLong(channel[frame]), width);
            }
        }
        return bytes.toArray();
    }

    static byte[] integers(float[][] signal, int width, ByteOrder order) {
        return interleave(signal, width, order, sample -> (long) Math.scalb(sample, 8 * width - 1));
    }

    static byte[] floats(float[][] signal, int width, ByteOrder order) {
        return interleave(
                signal,
                width,
                order,
                sample -> width == 4 ? Float.floatToIntBits((float) sample) : Double.doubleToLongBits(sample));
    }

    static Bytes format(ByteOrder order, int tag, int channels, int rate, int width, int bits) {
        return new Bytes(order)
                .number(tag, 2)
                .number(channels, 2)
                .number(rate, 4)
                .number((long) rate * channels * width, 4)
                .number((long) channels * width, 2)
                .number(bits, 2);
    }

    static byte[] format(int tag, int channels, int width, int bits) {
        return format(LITTLE_ENDIAN, tag, channels, RATE, width, bits).toArray();
    }

    static byte[] extensible(int tag, int channels, int width, int validBits, int mask, String guid) {
        return format(LITTLE_ENDIAN, 0xFFFE, channels, RATE, width, 8 * width)
                .number(22, 2)
                .number(validBits, 2)
                .number(mask, 4)
                .number(tag, 4)
                .add(HexFormat.of().parseHex(guid))
                .toArray();
    }

    static byte[] riff(Bytes chunks) {
        byte[] body = chunks.toArray();
        return Bytes.little()
                .text("RIFF")
                .number(body.length + 4, 4)
                .text("WAVE")
                .add(body)
                .toArray();
    }

    static byte[] wav(byte[] format, byte[] data) {
        return riff(Bytes.little().chunk("fmt ", format).chunk("data", data));
    }

    static byte[] wav16(float[][] signal) {
        return wav(format(1, signal.length, 2, 16), integers(signal, 2, LITTLE_ENDIAN));
    }

    static byte[] rf64(byte[] format, byte[] data) {
        byte[] sizes = Bytes.little()
                .number(0, 8)
                .number(data.length, 8)
                .number(FRAMES, 8)
                .number(0, 4)
                .toArray();
        return Bytes.little()
                .text("RF64")
                .number(-1, 4)
                .text("WAVE")
                .chunk("ds64", sizes)
                .chunk("fmt ", format)
                .text("data")
                .number(-1, 4)
                .add(data)
                .chunk("LIST", new byte[40])
                .toArray();
    }

    static byte[] wave64(byte[] format, byte[] data) {
        Bytes file = Bytes.little().text("riff").add(HexFormat.of().parseHex("2e91cf11a5d628db04c10000"));
        file.number(0, 8).text("wave").add(WAVE64_GUID);
        String[] names = {"fmt ", "junk", "data", "junk"};
        byte[][] bodies = {format, new byte[3], data, new byte[50]};
        for (int i = 0; i < names.length; i++) {
            file.text(names[i])
                    .add(WAVE64_GUID)
                    .number(24 + bodies[i].length, 8)
                    .add(bodies[i], new byte[-bodies[i].length & 7]);
        }
        return file.toArray();
    }

    /** The sound comes first, behind an odd chunk and an offset. An empty codec makes plain AIFF. */
    static byte[] aiff(String codec, int channels, int bits, byte[] data) {
        byte[] common = Bytes.big()
                .number(channels, 2)
                .number(FRAMES, 4)
                .number(bits, 2)
                .number(16383 + 15, 2)
                .number((long) RATE << 48, 8)
                .text(codec)
                .toArray();
        byte[] sound =
                Bytes.big().number(6, 4).number(0, 4).text("offset").add(data).toArray();
        Bytes body = Bytes.big().text(codec.isEmpty() ? "AIFF" : "AIFC");
        body.chunk("NAME", new byte[5]).chunk("SSND", sound).chunk("COMM", common);
        return Bytes.big().chunk("FORM", body.toArray()).toArray();
    }

    static byte[] caf(String codec, int flags, int channels, int width, int layoutTag, byte[] data) {
        return Bytes.big()
                .text("caff")
                .number(0x10000, 4)
                .text("desc")
                .number(32, 8)
                .number(Double.doubleToLongBits(RATE), 8)
                .text(codec)
                .number(flags, 4)
                .number((long) channels * width, 4)
                .number(1, 4)
                .number(channels, 4)
                .number(8L * width, 4)
                .text("chan")
                .number(12, 8)
                .number(layoutTag, 4)
                .number(0, 8)
                .text("data")
                .number(data.length + 4, 8)
                .number(0, 4)
                .add(data)
                .toArray();
    }

    static byte[] rifx(float[][] signal) {
        Bytes body = Bytes.big()
                .text("WAVE")
                .chunk("fmt ", format(BIG_ENDIAN, 1, signal.length, RATE, 3, 24).toArray());
        return Bytes.big()
                .chunk(
                        "RIFX",
                        body.chunk("data", integers(signal, 3, BIG_ENDIAN)).toArray())
                .toArray();
    }
}
