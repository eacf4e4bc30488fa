package apse.audiofile.pcm;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.pcm.SampleCoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.Consumer;

/** The {@code fmt} chunk of WAV and Wave64. */
final class WaveFormat {
    static final int PLAIN_BYTES = 16;
    static final int EXTENSIBLE_BYTES = 40;

    private static final int EXTENSIBLE = 0xFFFE;

    /** The last eight bytes of the two families of subformat GUID. */
    private static final long ORDINARY_GUID = 0x8000_00AA_0038_9B71L;

    private static final long B_FORMAT_GUID = 0x8644_C8C1_CA00_0000L;

    private WaveFormat() {}

    /** Reads the chunk's body. The source must be at the first sample, and is left anywhere. */
    static PcmFormat read(ByteBuffer chunk, ByteSource samples, long sampleBytes, Consumer<String> warn)
            throws IOException {
        ByteOrder order = chunk.order();
        int tag = Short.toUnsignedInt(chunk.getShort(0));
        int channels = Short.toUnsignedInt(chunk.getShort(2));
        long rate = Integer.toUnsignedLong(chunk.getInt(4));
        int frameBytes = Short.toUnsignedInt(chunk.getShort(12));
        int bits = Short.toUnsignedInt(chunk.getShort(14));
        boolean extensible = tag == EXTENSIBLE;
        Speakers speakers = extensible ? speakers(chunk) : Speakers.UNSTATED;
        Kind kind = kind(extensible ? subformat(chunk) : tag, bits);
        PcmFormat packed = PcmFormat.checked(SampleCoding.of(kind, bits, order), (double) rate, channels);

        if (frameBytes == packed.frameBytes()) {
            return packed.with(speakers);
        }
        int slotBytes = frameBytes / channels;
        boolean roomy =
                frameBytes % channels == 0 && slotBytes > packed.coding().bytes() && slotBytes <= Long.BYTES;
        SampleCoding padded =
                kind == Kind.SIGNED && roomy ? Padding.detect(samples, sampleBytes, packed.coding(), slotBytes) : null;
        if (padded == null && roomy && bits == 24 && Integer.toUnsignedLong(chunk.getInt(8)) == rate * frameBytes) {
            // The byte rate bears the frame size out, so the low bytes hold more depth than is stated.
            padded = new SampleCoding(kind, slotBytes, order);
        }
        if (padded == null) {
            warn.accept("its header contradicts itself on the size of a frame; read as " + bits + "-bit samples");
            return packed.with(speakers);
        }
        return new PcmFormat(padded, packed.rate(), channels, speakers);
    }

    private static Speakers speakers(ByteBuffer chunk) throws BadAudioException {
        if (chunk.limit() < EXTENSIBLE_BYTES) {
            throw new BadAudioException("the header is damaged: its extensible format is incomplete");
        }
        long family = chunk.duplicate().order(ByteOrder.BIG_ENDIAN).getLong(32);
        if (family == B_FORMAT_GUID) {
            return Speakers.B_FORMAT;
        } else if (family != ORDINARY_GUID) {
            throw BadAudioException.unsupportedCodec("an unknown extensible subformat");
        }
        return new Speakers(chunk.getInt(20), false);
    }

    /** Writers of RIFX disagree on whether the tag is the GUID's first 16 bits or its first 32. */
    private static int subformat(ByteBuffer chunk) {
        return Short.toUnsignedInt(chunk.getShort(24)) | Short.toUnsignedInt(chunk.getShort(26));
    }

    private static Kind kind(int tag, int bits) throws BadAudioException {
        return switch (tag) {
            case 1 -> bits <= 8 ? Kind.UNSIGNED : Kind.SIGNED;
            case 3 -> Kind.FLOAT;
            case 6 -> Kind.A_LAW;
            case 7 -> Kind.MU_LAW;
            case 2 -> throw BadAudioException.unsupportedCodec("Microsoft ADPCM");
            case 0x11 -> throw BadAudioException.unsupportedCodec("IMA ADPCM");
            case 0x31 -> throw BadAudioException.unsupportedCodec("GSM 6.10");
            case 0x50, 0x55 -> throw BadAudioException.unsupportedCodec("MPEG audio inside WAV");
            default -> throw BadAudioException.unsupportedCodec(String.format(Locale.ROOT, "WAV format 0x%04X", tag));
        };
    }
}
