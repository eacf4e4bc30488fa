package apse.audiofile.pcm;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.pcm.PcmDecoder.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Sony Wave64: WAV with GUIDs for chunk names, 64-bit sizes that count the header, and eight-byte alignment. */
public final class Wave64 {
    private static final int FILE_HEADER_BYTES = 40;
    private static final int GUID_BYTES = 16;
    private static final int CHUNK_HEADER_BYTES = GUID_BYTES + Long.BYTES;

    private Wave64() {}

    public static Decoder open(ByteSource source, Consumer<String> warn) throws IOException {
        ByteBuffer format = null;
        Extent data = null;
        source.seek(FILE_HEADER_BYTES);
        while ((format == null || data == null) && source.remaining() >= CHUNK_HEADER_BYTES) {
            String guid = source.text(GUID_BYTES);
            long stated = source.fields(Long.BYTES, LITTLE_ENDIAN).getLong();
            boolean unstated = stated < CHUNK_HEADER_BYTES || stated == Long.MAX_VALUE;
            long size = unstated ? source.remaining() : stated - CHUNK_HEADER_BYTES;
            long start = source.position();
            if (guid.startsWith("fmt ")) {
                format = ChunkWalker.body(source, "fmt", size, WaveFormat.PLAIN_BYTES, WaveFormat.EXTENSIBLE_BYTES)
                        .order(LITTLE_ENDIAN);
            } else if (guid.startsWith("data")) {
                data = new Extent(start, size);
            }
            source.seek((start + size + 7) & -8);
        }
        if (format == null || data == null) {
            throw ChunkWalker.missing(format == null ? "format chunk" : "data chunk");
        }
        data = OpenEnd.betweenRepeatedHeaders(source, data);
        source.seek(data.start());
        return new PcmDecoder("Wave64", source, WaveFormat.read(format, source, data.bytes(), warn), data, warn);
    }
}
