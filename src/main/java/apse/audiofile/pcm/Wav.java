package apse.audiofile.pcm;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.pcm.PcmDecoder.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** WAV, with its big-endian (RIFX) and 64-bit (RF64, BW64) variants. The RIFF size is often wrong, and is ignored. */
public final class Wav {
    private Wav() {}

    public static Decoder open(ByteSource source, Consumer<String> warn) throws IOException {
        String magic = source.text(4);
        ChunkWalker chunks =
                new ChunkWalker(source, magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        ByteBuffer format = null;
        Extent data = null;
        long largeSize = 0;
        long statedFrames = 0;
        while ((format == null || data == null) && chunks.next()) {
            switch (chunks.name()) {
                case "ds64" -> largeSize = chunks.body(16, 16).getLong(8);
                case "fmt " -> format = chunks.body(WaveFormat.PLAIN_BYTES, WaveFormat.EXTENSIBLE_BYTES);
                case "fact" ->
                    statedFrames = chunks.size() < 4
                            ? 0
                            : Integer.toUnsignedLong(chunks.body(4, 4).getInt());
                case "data" -> {
                    chunks.resize(dataSize(chunks, largeSize, warn));
                    data = new Extent(chunks.start(), chunks.size());
                }
                default -> {}
            }
        }
        if (format == null || data == null) {
            throw ChunkWalker.missing(format == null ? "format chunk" : "data chunk");
        }
        source.seek(data.start());
        if (Adpcm.describes(format)) {
            return new Adpcm(source, format, data, statedFrames);
        }
        return new PcmDecoder("WAV", source, WaveFormat.read(format, source, data.bytes(), warn), data, warn);
    }

    /** The first {@code count} bytes of a Broadcast WAV's {@code bext} chunk; none for any other file. */
    public static byte[] broadcastFields(ByteSource source, int count) throws IOException {
        if (source.remaining() < ChunkWalker.HEADER_BYTES || !source.text(4).matches("RIFF|RF64|BW64")) {
            return new byte[0];
        }
        ChunkWalker chunks = new ChunkWalker(source, ByteOrder.LITTLE_ENDIAN);
        long largeSize = 0;
        while (chunks.next()) {
            if (chunks.name().equals("ds64")) {
                largeSize = chunks.body(16, 16).getLong(8);
            } else if (chunks.name().equals("data")) {
                chunks.resize(dataSize(chunks, largeSize, warning -> {}));
            } else if (chunks.name().equals("bext") && Math.min(chunks.size(), source.remaining()) >= count) {
                byte[] fields = new byte[count];
                chunks.body(count, count).get(fields);
                return fields;
            }
        }
        return new byte[0];
    }

    private static long dataSize(ChunkWalker data, long largeSize, Consumer<String> warn) throws IOException {
        if (data.size() != 0 && data.size() != ChunkWalker.UNKNOWN_SIZE) {
            return data.size();
        } else if (largeSize > 0) {
            return largeSize;
        }
        return data.unstatedSize(warn);
    }
}
