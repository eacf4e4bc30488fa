package apse.audiofile.pcm;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.pcm.SampleCoding.Kind;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A WAV header whose frames are wider than its depth needs stands for several things, and only the samples tell which:
 * the bits in the high bytes (the standard), 24 in the low three of four (ALSA), floats on a 24-bit scale (Cool Edit),
 * or no padding at all and a slip of the writer.
 */
final class Padding {
    /** Far more sounding samples than could fit the wrong reading by chance. */
    private static final int TELLING_SAMPLES = 1 << 16;

    private Padding() {}

    /** The coding of the samples that start at the source's position, or null if they are not padded. */
    static @Nullable SampleCoding detect(ByteSource samples, long sampleBytes, SampleCoding packed, int slotBytes)
            throws IOException {
        ByteOrder order = packed.order();
        SampleCoding wide = new SampleCoding(Kind.SIGNED, slotBytes, order);
        long padMask = (1L << (8 * (slotBytes - packed.bytes()))) - 1;
        boolean threeInFour = packed.bytes() == 3 && slotBytes == 4;
        boolean high = true;
        boolean low = threeInFour;
        boolean floats = threeInFour;
        long slots = Math.min(sampleBytes, samples.remaining()) / slotBytes;
        byte[] slot = new byte[slotBytes];
        for (int sounding = 0; slots > 0 && sounding < TELLING_SAMPLES; slots--) {
            samples.read(slot, 0, slotBytes);
            long bits = wide.bits(slot, 0);
            sounding += bits == 0 ? 0 : 1;
            high &= (bits & padMask) == 0;
            low &= bits >> 24 == 0 || (int) bits >> 23 == -1;
            float magnitude = Math.abs(Float.intBitsToFloat((int) bits));
            floats &= magnitude == 0 || (magnitude > 0x1p-64f && magnitude < 0x1p32f);
        }
        if (high) {
            return wide;
        } else if (floats) {
            throw new BadAudioException(
                    "it is in Cool Edit's 24.0 float format; save it again as ordinary WAV or FLAC");
        } else if (low) {
            return new SampleCoding(Kind.SIGNED_LOW_24, slotBytes, order);
        }
        return null;
    }
}
