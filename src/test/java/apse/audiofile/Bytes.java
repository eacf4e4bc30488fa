package apse.audiofile;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Builds files field by field, sharing nothing with the readers. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteOrder order;

    Bytes(ByteOrder order) {
        this.order = order;
    }

    static Bytes little() {
        return new Bytes(ByteOrder.LITTLE_ENDIAN);
    }

    static Bytes big() {
        return new Bytes(ByteOrder.BIG_ENDIAN);
    }

    Bytes number(long value, int width) {
        for (int i = 0; i < width; i++) {
            out.write((int) (value >> (8 * (order == ByteOrder.BIG_ENDIAN ? width - 1 - i : i))));
        }
        return this;
    }

    Bytes text(String text) {
        return add(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    Bytes add(byte[]... parts) {
        for (byte[] part : parts) {
            out.writeBytes(part);
        }
        return this;
    }

    /** A RIFF or AIFF chunk, padded to an even length. */
    Bytes chunk(String name, byte[] body) {
        return text(name).number(body.length, 4).add(body, new byte[body.length % 2]);
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
