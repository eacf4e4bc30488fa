package apse.audiofile.mp4;

import apse.audiofile.decode.BadAudioException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;

/** Digs the decoder's settings (MPEG-4's AudioSpecificConfig) out of a track's description. */
final class AacSettings {
    /** By version of the description, where its boxes start. Only QuickTime has the longer two. */
    private static final int[] FIELD_BYTES = {28, 44, 64};

    private static final int STREAM = 3;
    private static final int DECODER = 4;
    private static final int SETTINGS = 5;
    private static final int DECODER_FIELD_BYTES = 13;

    /** MPEG-4 audio, and the three profiles of MPEG-2 AAC. */
    private static final Set<Long> AAC = Set.of(0x40L, 0x66L, 0x67L, 0x68L);

    private final Box descriptors;
    private long at = 4;

    private AacSettings(Box descriptors) {
        this.descriptors = descriptors;
    }

    static byte[] of(Box description) throws BadAudioException {
        Box descriptors = Arrays.stream(FIELD_BYTES)
                .boxed()
                .flatMap(start -> description.children(start).stream())
                .flatMap(box -> box.type().equals("wave") ? box.find("esds").stream() : Stream.of(box))
                .filter(box -> box.type().equals("esds"))
                .findFirst()
                .orElseThrow(() -> Box.damaged("it has no 'esds' box"));
        return new AacSettings(descriptors).read();
    }

    private byte[] read() throws BadAudioException {
        enter(STREAM);
        long flags = descriptors.number(at + 2, 1);
        at += 3 + ((flags & 0x80) != 0 ? 2 : 0);
        at += (flags & 0x40) != 0 ? 1 + descriptors.number(at, 1) : 0;
        at += (flags & 0x20) != 0 ? 2 : 0;
        enter(DECODER);
        if (!AAC.contains(descriptors.number(at, 1))) {
            throw BadAudioException.unsupportedCodec("other than AAC inside MP4");
        }
        at += DECODER_FIELD_BYTES;
        int length = enter(SETTINGS);
        return descriptors.text((int) at, length).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Moves into a descriptor and gives its length, which is stored seven bits to the byte. */
    private int enter(int tag) throws BadAudioException {
        if (descriptors.number(at++, 1) != tag) {
            throw Box.damaged("its AAC settings are missing");
        }
        int length = 0;
        long part = 0x80;
        for (int i = 0; i < 4 && part >= 0x80; i++) {
            part = descriptors.number(at++, 1);
            length = length << 7 | (int) (part & 0x7F);
        }
        return length;
    }
}
