package apse.audiofile.pcm;

import apse.audiofile.decode.Block;
import java.nio.ByteBuffer;

/**
 * What a header says of its channels.
 *
 * @param order the stored channels in WAV's order, or empty where they already are
 */
record Speakers(int mask, boolean ambisonic, int... order) {
    static final Speakers UNSTATED = new Speakers(0, false);
    static final Speakers B_FORMAT = new Speakers(0, true);

    /** The tag and the bitmap that open Apple's channel layout chunk. */
    static final int CORE_AUDIO_BYTES = 8;

    private static final int SURROUND_5_1 = 0x3F;
    private static final int USE_BITMAP = 1;

    /** Reads the channel layout of CAF and AIFF. The cases are Core Audio's layout tags. */
    static Speakers fromCoreAudio(ByteBuffer layout) {
        int tag = layout.getInt();
        return switch (tag) {
            case USE_BITMAP << 16 -> new Speakers(layout.getInt(), false);
            case 107 << 16 | 4 -> B_FORMAT;
            case 121 << 16 | 6 -> new Speakers(SURROUND_5_1, false);
            case 122 << 16 | 6 -> new Speakers(SURROUND_5_1, false, 0, 1, 4, 5, 2, 3); // L R Ls Rs C LFE
            case 123 << 16 | 6 -> new Speakers(SURROUND_5_1, false, 0, 2, 1, 5, 3, 4); // L C R Ls Rs LFE
            case 124 << 16 | 6 -> new Speakers(SURROUND_5_1, false, 1, 2, 0, 5, 3, 4); // C L R Ls Rs LFE
            default -> UNSTATED;
        };
    }

    Block inWavOrder(Block block) {
        return order.length == block.channels().length ? block.reordered(order) : block;
    }
}
