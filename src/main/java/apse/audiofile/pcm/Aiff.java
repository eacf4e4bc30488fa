package apse.audiofile.pcm;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.pcm.PcmDecoder.Extent;
import apse.audiofile.pcm.SampleCoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Consumer;

/** AIFF and AIFC. The length is that of the sound chunk, which writers keep better than the count of frames. */
public final class Aiff {
    private static final int COMMON_BYTES = 18;
    private static final int CODEC_BYTES = 4;
    private static final int SOUND_HEADER_BYTES = 8;
    private static final int EXTENDED_EXPONENT_BIAS = 16383;

    private Aiff() {}

    public static Decoder open(ByteSource source, Consumer<String> warn) throws IOException {
        boolean aifc = source.text(12).endsWith("C");
        ChunkWalker chunks = new ChunkWalker(source, BIG_ENDIAN);
        ByteBuffer common = null;
        Extent sound = null;
        Speakers speakers = Speakers.UNSTATED;
        while ((common == null || sound == null) && chunks.next()) {
            switch (chunks.name()) {
                case "COMM" -> common = chunks.body(COMMON_BYTES, COMMON_BYTES + (aifc ? CODEC_BYTES : 0));
                case "CHAN" ->
                    speakers =
                            Speakers.fromCoreAudio(chunks.body(Speakers.CORE_AUDIO_BYTES, Speakers.CORE_AUDIO_BYTES));
                case "SSND" -> sound = sound(chunks, source, warn);
                default -> {}
            }
        }
        if (common == null) {
            throw ChunkWalker.missing("format chunk");
        }
        PcmFormat format = PcmFormat.checked(coding(common), extended(common, 8), common.getShort(0));
        if (sound == null && common.getInt(2) != 0) {
            throw ChunkWalker.missing("sound chunk");
        }
        return new PcmDecoder(
                aifc ? "AIFC" : "AIFF", source, format.with(speakers), sound == null ? new Extent(0, 0) : sound, warn);
    }

    private static Extent sound(ChunkWalker chunk, ByteSource source, Consumer<String> warn) throws IOException {
        long offset = Integer.toUnsignedLong(
                source.fields(SOUND_HEADER_BYTES, BIG_ENDIAN).getInt());
        if (chunk.size() <= SOUND_HEADER_BYTES || chunk.size() == ChunkWalker.UNKNOWN_SIZE) {
            chunk.resize(SOUND_HEADER_BYTES + chunk.unstatedSize(warn));
        }
        long skipped = SOUND_HEADER_BYTES + offset;
        if (skipped > chunk.size()) {
            throw new BadAudioException("the header is damaged: the sound starts beyond its chunk");
        }
        return new Extent(chunk.start() + skipped, chunk.size() - skipped);
    }

    private static SampleCoding coding(ByteBuffer common) throws BadAudioException {
        int bits = common.getShort(6);
        String codec = common.limit() < COMMON_BYTES + CODEC_BYTES ? "NONE" : ChunkWalker.code(common, COMMON_BYTES);
        return switch (codec.toLowerCase(Locale.ROOT)) {
            case "none", "twos" -> SampleCoding.of(Kind.SIGNED, bits, BIG_ENDIAN);
            case "sowt" -> SampleCoding.of(Kind.SIGNED, bits, LITTLE_ENDIAN);
            case "raw " -> SampleCoding.of(Kind.UNSIGNED, bits, BIG_ENDIAN);
            case "in24" -> SampleCoding.of(Kind.SIGNED, 24, BIG_ENDIAN);
            case "42ni", "42n1" -> SampleCoding.of(Kind.SIGNED, 24, LITTLE_ENDIAN);
            case "in32" -> SampleCoding.of(Kind.SIGNED, 32, BIG_ENDIAN);
            case "23ni" -> SampleCoding.of(Kind.SIGNED, 32, LITTLE_ENDIAN);
            case "fl32" -> SampleCoding.of(Kind.FLOAT, 32, BIG_ENDIAN);
            case "fl64" -> SampleCoding.of(Kind.FLOAT, 64, BIG_ENDIAN);
            case "alaw" -> SampleCoding.of(Kind.A_LAW, 8, BIG_ENDIAN);
            case "ulaw" -> SampleCoding.of(Kind.MU_LAW, 8, BIG_ENDIAN);
            case "ima4" -> throw BadAudioException.unsupportedCodec("IMA ADPCM (ima4)");
            default -> throw BadAudioException.unsupportedCodec("'" + codec + "'");
        };
    }

    /** An 80-bit float: sign, 15 bits of exponent, and 64 of mantissa with the leading one written out. */
    private static double extended(ByteBuffer bytes, int at) {
        short signAndExponent = bytes.getShort(at);
        double mantissa = (double) (bytes.getLong(at + 2) >>> 1) * 0x1p-62;
        double magnitude = Math.scalb(mantissa, (signAndExponent & 0x7FFF) - EXTENDED_EXPONENT_BIAS);
        return signAndExponent < 0 ? -magnitude : magnitude;
    }
}
