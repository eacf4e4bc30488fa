package apse.audiofile.pcm;

import apse.audiofile.decode.BadAudioException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one sample is stored. Integers narrower than their bytes sit in the high bits, so depth needs no scaling. */
record SampleCoding(Kind kind, int bytes, ByteOrder order) {
    enum Kind {
        SIGNED,
        UNSIGNED,
        /** 24 bits in the low three of four bytes, as ALSA records them. */
        SIGNED_LOW_24,
        FLOAT,
        A_LAW,
        MU_LAW
    }

    /** A coding of {@code bits}, rounded up to whole bytes. */
    static SampleCoding of(Kind kind, long bits, ByteOrder order) throws BadAudioException {
        if (kind == Kind.A_LAW || kind == Kind.MU_LAW) {
            return new SampleCoding(kind, 1, order);
        } else if (kind == Kind.FLOAT && bits != Float.SIZE && bits != Double.SIZE) {
            throw new BadAudioException(bits + "-bit float samples are not supported");
        } else if (bits < 1 || bits > Long.SIZE) {
            throw new BadAudioException(bits + "-bit samples are not supported");
        }
        return new SampleCoding(kind, (int) (bits + 7) / 8, order);
    }

    /** The stored bytes as an unsigned number. */
    long bits(byte[] data, int at) {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = bits << 8 | (data[at + (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i)] & 0xFF);
        }
        return bits;
    }

    /** Decodes {@code count} samples that lie {@code stride} bytes apart. The commonest codings have loops of their own. */
    void decode(byte[] data, int first, int stride, float[] into, int count) {
        boolean usual = kind == Kind.SIGNED && order == ByteOrder.LITTLE_ENDIAN;
        if (usual && bytes == 2) {
            for (int i = 0, at = first; i < count; i++, at += stride) {
                into[i] = (data[at + 1] << 8 | (data[at] & 0xFF)) * 0x1p-15f;
            }
        } else if (usual && bytes == 3) {
            for (int i = 0, at = first; i < count; i++, at += stride) {
                into[i] = (data[at + 2] << 16 | (data[at + 1] & 0xFF) << 8 | (data[at] & 0xFF)) * 0x1p-23f;
            }
        } else if (kind == Kind.FLOAT && bytes == Float.BYTES) {
            ByteBuffer floats = ByteBuffer.wrap(data).order(order);
            for (int i = 0; i < count; i++) {
                into[i] = floats.getFloat(first + i * stride);
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = sample(data, first + i * stride);
            }
        }
    }

    float sample(byte[] data, int at) {
        long bits = bits(data, at);
        int unused = Long.SIZE - 8 * bytes;
        return switch (kind) {
            case SIGNED -> (float) (bits << unused) * 0x1p-63f;
            case UNSIGNED -> (float) ((bits << unused) ^ Long.MIN_VALUE) * 0x1p-63f;
            case SIGNED_LOW_24 -> (float) ((int) bits << 8) * 0x1p-31f;
            case FLOAT ->
                bytes == Float.BYTES ? Float.intBitsToFloat((int) bits) : (float) Double.longBitsToDouble(bits);
            case A_LAW -> expandALaw((int) bits) * 0x1p-15f;
            case MU_LAW -> expandMuLaw((int) bits) * 0x1p-15f;
        };
    }

    /** ITU-T G.711: a sign, three bits of segment and four of step, with every other bit inverted. */
    private static int expandALaw(int stored) {
        int code = stored ^ 0x55;
        int segment = (code >> 4) & 7;
        int step = (code & 15) * 16 + 8;
        int magnitude = segment == 0 ? step : (step + 256) << (segment - 1);
        return code >= 0x80 ? magnitude : -magnitude;
    }

    /** ITU-T G.711: the same fields, all inverted, on a scale that is biased by 132. */
    private static int expandMuLaw(int stored) {
        int code = stored ^ 0xFF;
        int magnitude = (((code & 15) * 8 + 132) << ((code >> 4) & 7)) - 132;
        return code >= 0x80 ? -magnitude : magnitude;
    }
}
