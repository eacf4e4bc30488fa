package apse.audiofile.mp3;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The silent first frame in which an encoder describes an MP3 file (Xing, with LAME's extension, or VBRI).
 *
 * @param frames the MPEG frames that follow, or 0 if unstated
 * @param bytes their size, or 0 if unstated
 * @param leadSamples decoded samples that come before the encoder's input
 * @param trailSamples decoded samples that come after it
 */
record Mp3Tag(long frames, long bytes, int leadSamples, int trailSamples) {
    static final Mp3Tag NONE = new Mp3Tag(0, 0, 0, 0);

    /** The delay of a decoder's filter bank, which the encoder's figures leave out. */
    private static final int DECODER_DELAY = 529;

    private static final int VBRI_OFFSET = 36;
    private static final int SEEK_TABLE_BYTES = 100;
    private static final int DELAYS_OFFSET = 20;
    private static final int LONGEST_TAG_BYTES = 200;

    /** The tag in a file's first frame, or null if that frame is audio. */
    static @Nullable Mp3Tag in(byte[] frame, Mp3Header header) {
        ByteBuffer tag = ByteBuffer.wrap(Arrays.copyOf(frame, LONGEST_TAG_BYTES));
        String text = new String(tag.array(), StandardCharsets.ISO_8859_1);
        int start = header.tagOffset();
        if (!text.startsWith("Xing", start) && !text.startsWith("Info", start)) {
            return text.startsWith("VBRI", VBRI_OFFSET) ? NONE : null;
        }
        int present = tag.position(start + 4).getInt();
        long frames = (present & 1) == 0 ? 0 : Integer.toUnsignedLong(tag.getInt());
        long bytes = (present & 2) == 0 ? 0 : Integer.toUnsignedLong(tag.getInt());
        int encoder = tag.position() + ((present & 4) == 0 ? 0 : SEEK_TABLE_BYTES) + ((present & 8) == 0 ? 0 : 4);
        if (!text.startsWith("LAME", encoder) && !text.startsWith("Lav", encoder)) {
            return new Mp3Tag(frames, bytes, 0, 0);
        }
        int delays = tag.getInt(encoder + DELAYS_OFFSET);
        int lead = (delays >> 12) & 0xFFF;
        int trail = delays & 0xFFF;
        return new Mp3Tag(frames, bytes, lead + DECODER_DELAY, Math.max(0, trail - DECODER_DELAY));
    }
}
