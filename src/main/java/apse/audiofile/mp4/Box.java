package apse.audiofile.mp4;

import apse.audiofile.decode.BadAudioException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One of the nested boxes that an MP4 or QuickTime file is made of, held in memory. */
record Box(String type, ByteBuffer body) {
    static final int HEADER_BYTES = 8;

    /** The boxes that follow the first {@code offset} bytes of the body. One that overruns its parent is cut. */
    List<Box> children(int offset) {
        List<Box> children = new ArrayList<>();
        for (int at = offset, size; at <= body.limit() - HEADER_BYTES; at += size) {
            size = (int) Math.min(Integer.toUnsignedLong(body.getInt(at)), body.limit() - at);
            if (size < HEADER_BYTES) {
                break;
            }
            children.add(new Box(text(at + 4, 4), body.slice(at + HEADER_BYTES, size - HEADER_BYTES)));
        }
        return children;
    }

    Optional<Box> find(String... path) {
        Optional<Box> found = Optional.of(this);
        for (String step : path) {
            found = found.flatMap(parent -> parent.children(0).stream()
                    .filter(child -> child.type.equals(step))
                    .findFirst());
        }
        return found;
    }

    Box get(String... path) throws BadAudioException {
        return find(path).orElseThrow(() -> damaged("it has no '" + path[path.length - 1] + "' box"));
    }

    /** An unsigned big-endian number. One of eight bytes may be negative. */
    long number(long at, int bytes) throws BadAudioException {
        if (at < 0 || at + bytes > body.limit()) {
            throw damaged("its '" + type + "' box is too short");
        }
        long number = 0;
        for (int i = 0; i < bytes; i++) {
            number = number << 8 | (body.get((int) at + i) & 0xFF);
        }
        return number;
    }

    /** The width of the times in a box that starts with a version. */
    int timeBytes() throws BadAudioException {
        return number(0, 1) == 1 ? 8 : 4;
    }

    String text(int at, int count) {
        int from = Math.min(at, body.limit());
        return StandardCharsets.ISO_8859_1
                .decode(body.slice(from, Math.min(count, body.limit() - from)))
                .toString();
    }

    static BadAudioException damaged(String how) {
        return new BadAudioException("the header is damaged: " + how);
    }
}
