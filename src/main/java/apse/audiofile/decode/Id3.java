package apse.audiofile.decode;

import java.nio.ByteBuffer;

/** The header of an ID3v2 tag, which taggers put before or after any kind of audio. */
public final class Id3 {
    public static final int HEADER_BYTES = 10;

    private static final int FOOTER_FLAG = 0x10;

    private Id3() {}

    /** Whether these four bytes open a tag. */
    public static boolean opens(String start) {
        return start.matches("ID3[\\x02-\\x04]");
    }

    /** The length of the whole tag. Its size is stored seven bits to a byte. */
    public static long length(ByteBuffer header) {
        long size = 0;
        for (int i = 6; i < HEADER_BYTES; i++) {
            size = size << 7 | (header.get(i) & 0x7F);
        }
        return HEADER_BYTES + size + ((header.get(5) & FOOTER_FLAG) == 0 ? 0 : HEADER_BYTES);
    }
}
