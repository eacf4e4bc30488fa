package apse.audiofile.pcm;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Walks the chunks of a RIFF or AIFF file: each a four-letter name, a 32-bit size and a body of even length. */
final class ChunkWalker {
    /** The size that a writer leaves when it cannot go back to fill in the true one. */
    static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

    static final int HEADER_BYTES = 8;

    private static final int FILE_HEADER_BYTES = 12;
    private static final Pattern NAME = Pattern.compile("[ -~]{4}");

    /** Stricter, to tell a name from samples: a lone float of 0.7 reads "333?". */
    private static final Pattern USUAL_NAME = Pattern.compile("[A-Za-z_][\\w ]{3}");

    private final ByteSource source;
    private final ByteOrder order;
    private String name = "";
    private long start = FILE_HEADER_BYTES;
    private long size;

    ChunkWalker(ByteSource source, ByteOrder order) {
        this.source = source;
        this.order = order;
    }

    /** Moves the source to the body of the next chunk, if there is one. */
    boolean next() throws IOException {
        source.seek(start + size);
        if (size % 2 == 1 && !padIsMissing()) {
            source.seek(source.position() + 1);
        }
        if (source.remaining() < HEADER_BYTES) {
            return false;
        }
        name = source.text(4);
        size = Integer.toUnsignedLong(source.fields(4, order).getInt());
        start = source.position();
        // Without this a long run of zeros would be walked eight bytes at a time.
        return size > 0 || NAME.matcher(name).matches();
    }

    String name() {
        return name;
    }

    long start() {
        return start;
    }

    long size() {
        return size;
    }

    /** Corrects the size of this chunk from knowledge outside its header. */
    void resize(long trueSize) {
        size = trueSize;
    }

    /** The first {@code most} bytes of the body, which must have {@code least}. */
    ByteBuffer body(int least, int most) throws IOException {
        return body(source, name, size, least, most).order(order);
    }

    static ByteBuffer body(ByteSource source, String name, long size, int least, int most) throws IOException {
        if (size < least) {
            throw new BadAudioException("the header is damaged: its '" + name.strip() + "' chunk is too short");
        }
        return source.fields((int) Math.min(size, most), ByteOrder.BIG_ENDIAN);
    }

    /**
     * The bytes from the source's position to the closing tags, for a sound chunk whose size was never filled in.
     * There are none if another chunk follows at once: then the sound really is empty.
     */
    long unstatedSize(Consumer<String> warn) throws IOException {
        if (source.remaining() == 0 || chunkFollows()) {
            return 0;
        } else if (size != UNKNOWN_SIZE) {
            warn.accept("its header states no length, so it was read to the end of the file");
        }
        return OpenEnd.bytesBeforeTags(source, order);
    }

    /** Whether a chunk that fits in the file starts at the source's position. */
    private boolean chunkFollows() throws IOException {
        if (source.remaining() < HEADER_BYTES) {
            return false;
        }
        long position = source.position();
        boolean named = isUsualName(source.text(4));
        long stated = Integer.toUnsignedLong(source.fields(4, order).getInt());
        boolean fits = stated > 0 && stated <= source.remaining();
        source.seek(position);
        return named && fits;
    }

    static boolean isUsualName(String name) {
        return USUAL_NAME.matcher(name).matches();
    }

    /** A four-letter code inside a body. */
    static String code(ByteBuffer body, int at) {
        return StandardCharsets.ISO_8859_1.decode(body.slice(at, 4)).toString();
    }

    static BadAudioException missing(String what) {
        return new BadAudioException("the file is cut short or damaged: it has no " + what);
    }

    /** Some writers leave out the byte that evens a chunk, and some fill it with other than zero. */
    private boolean padIsMissing() throws IOException {
        return source.peekText(4).matches("data|fmt |COMM|SSND") || chunkFollows();
    }
}
