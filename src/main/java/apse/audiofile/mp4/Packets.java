package apse.audiofile.mp4;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Walks a track's tables, which say where each packet lies: packets follow each other in chunks. */
final class Packets {
    /** Several times what AAC allows for eight channels. */
    private static final int LARGEST_BYTES = 1 << 16;

    private static final int RUN_BYTES = 12;

    private final ByteSource source;
    private final Box sizes;
    private final Box runs;
    private final Box offsets;
    private final long count;
    private long packet;
    private long chunk;
    private long run;
    private long leftInChunk;
    private long position;

    Packets(ByteSource source, Box tables) throws BadAudioException {
        this.source = source;
        sizes = tables.get("stsz");
        runs = tables.get("stsc");
        offsets = tables.find("co64").isPresent() ? tables.get("co64") : tables.get("stco");
        count = sizes.number(8, 4);
    }

    long count() {
        return count;
    }

    /** The next packet, or null at the end of the track or of the file. */
    byte @Nullable [] next() throws IOException {
        int size = advance();
        if (size < 0) {
            return null;
        }
        source.seek(position - size);
        byte[] bytes = source.readUpTo(size);
        return bytes.length == size ? bytes : null;
    }

    /** Passes one packet without reading it, and tells whether there was one. */
    boolean skip() throws BadAudioException {
        return advance() >= 0 && position <= source.length();
    }

    /** Moves behind the next packet and gives its size, or -1. */
    private int advance() throws BadAudioException {
        while (leftInChunk == 0 && chunk < offsets.number(4, 4)) {
            int width = offsets.type().equals("co64") ? 8 : 4;
            position = offsets.number(8 + chunk * width, width);
            chunk++;
            if (run + 1 < runs.number(4, 4) && runs.number(8 + (run + 1) * RUN_BYTES, 4) <= chunk) {
                run++;
            }
            leftInChunk = runs.number(12 + run * RUN_BYTES, 4);
        }
        if (packet == count || leftInChunk == 0) {
            return -1;
        }
        long size = sizes.number(4, 4) != 0 ? sizes.number(4, 4) : sizes.number(12 + 4 * packet, 4);
        packet++;
        leftInChunk--;
        position += size;
        return size == 0 || size > LARGEST_BYTES ? -1 : (int) size;
    }
}
