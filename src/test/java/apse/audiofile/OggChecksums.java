package apse.audiofile;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes edited Ogg pages valid again, so that an edit reaches the decoder. */
final class OggChecksums {
    private static final int HEADER_BYTES = 27;
    private static final int CHECKSUM_AT = 22;

    private OggChecksums() {}

    static byte[] repaired(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file.clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int page = 0, end; page + HEADER_BYTES <= file.length; page = end) {
            int lacing = page + HEADER_BYTES;
            int segments = file[lacing - 1] & 0xFF;
            end = lacing + segments;
            for (int i = lacing; i < Math.min(file.length, lacing + segments); i++) {
                end += file[i] & 0xFF;
            }
            bytes.putInt(page + CHECKSUM_AT, 0);
            int crc = 0;
            for (int i = page; i < Math.min(file.length, end); i++) {
                crc ^= bytes.get(i) << 24;
                for (int bit = 0; bit < 8; bit++) {
                    crc = crc < 0 ? (crc << 1) ^ 0x04C1_1DB7 : crc << 1;
                }
            }
            bytes.putInt(page + CHECKSUM_AT, crc);
        }
        return bytes.array();
    }
}
