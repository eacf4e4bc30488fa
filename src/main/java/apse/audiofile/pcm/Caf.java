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
import java.util.function.Consumer;

/** Apple's Core Audio Format, with uncompressed samples. */
public final class Caf {
    private static final int FILE_HEADER_BYTES = 8;
    private static final int CHUNK_HEADER_BYTES = 12;
    private static final int DESCRIPTION_BYTES = 32;
    private static final int EDIT_COUNT_BYTES = 4;
    private static final int FLOAT_FLAG = 1;
    private static final int LITTLE_ENDIAN_FLAG = 2;

    private Caf() {}

    public static Decoder open(ByteSource source, Consumer<String> warn) throws IOException {
        PcmFormat format = null;
        Extent data = null;
        Speakers speakers = Speakers.UNSTATED;
        source.seek(FILE_HEADER_BYTES);
        while ((format == null || data == null) && source.remaining() >= CHUNK_HEADER_BYTES) {
            String name = source.text(4);
            long stated = source.fields(Long.BYTES, BIG_ENDIAN).getLong();
            long size = stated < 0 ? source.remaining() : stated;
            long start = source.position();
            switch (name) {
                case "desc" ->
                    format = format(ChunkWalker.body(source, name, size, DESCRIPTION_BYTES, DESCRIPTION_BYTES));
                case "chan" ->
                    speakers = Speakers.fromCoreAudio(
                            ChunkWalker.body(source, name, size, Speakers.CORE_AUDIO_BYTES, Speakers.CORE_AUDIO_BYTES));
                case "data" -> data = new Extent(start + EDIT_COUNT_BYTES, Math.max(0, size - EDIT_COUNT_BYTES));
                default -> {}
            }
            source.seek(start + size);
        }
        if (format == null || data == null) {
            throw ChunkWalker.missing(format == null ? "format chunk" : "data chunk");
        }
        return new PcmDecoder("CAF", source, format.with(speakers), OpenEnd.betweenRepeatedHeaders(source, data), warn);
    }

    private static PcmFormat format(ByteBuffer description) throws BadAudioException {
        String codec = ChunkWalker.code(description, 8);
        int flags = description.getInt(12);
        long packetBytes = Integer.toUnsignedLong(description.getInt(16));
        long channels = Integer.toUnsignedLong(description.getInt(24));
        Kind kind =
                switch (codec) {
                    case "lpcm" -> (flags & FLOAT_FLAG) != 0 ? Kind.FLOAT : Kind.SIGNED;
                    case "alaw" -> Kind.A_LAW;
                    case "ulaw" -> Kind.MU_LAW;
                    case "alac" -> throw BadAudioException.unsupportedCodec("Apple Lossless (ALAC)");
                    case "aac " -> throw BadAudioException.unsupportedCodec("AAC");
                    default -> throw BadAudioException.unsupportedCodec("'" + codec + "'");
                };
        // The packet, not the depth, gives the stored width: 24 bits may sit in the high bytes of four.
        long storedBits = 8 * packetBytes / Math.max(1, channels);
        SampleCoding coding =
                SampleCoding.of(kind, storedBits, (flags & LITTLE_ENDIAN_FLAG) != 0 ? LITTLE_ENDIAN : BIG_ENDIAN);
        PcmFormat format = PcmFormat.checked(coding, description.getDouble(0), channels);
        if (format.frameBytes() != packetBytes || description.getInt(20) != 1 || description.getInt(28) > storedBits) {
            throw new BadAudioException("the header is damaged: it contradicts itself on the size of a frame");
        }
        return format;
    }
}
