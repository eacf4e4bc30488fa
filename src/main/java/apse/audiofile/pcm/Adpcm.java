package apse.audiofile.pcm;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Limits;
import apse.audiofile.pcm.PcmDecoder.Extent;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** IMA and Microsoft ADPCM in WAV, as voice recorders write them: four bits a sample, in blocks that stand alone. */
final class Adpcm implements Decoder {
    private static final int MICROSOFT = 2;
    private static final int IMA = 0x11;

    private static final int[] IMA_STEPS = {
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
        107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
        876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871,
        5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623,
        27086, 29794, 32767
    };
    private static final int[] IMA_MOVES = {-1, -1, -1, -1, 2, 4, 6, 8};

    /** In 256ths: the weights of the last two samples, and by a code's size, the change of the step. */
    private static final int[][] PREDICTORS = {
        {256, 0}, {512, -256}, {0, 0}, {192, 64}, {240, 0}, {460, -208}, {392, -232}
    };

    private static final int[] GROWTH = {230, 230, 230, 230, 307, 409, 512, 614, 768};
    private static final int LEAST_STEP = 16;
    private static final int MOST_STEP = 1 << 21;

    private final ByteSource source;
    private final boolean ima;
    private final int count;
    private final int blockBytes;
    private final AudioInfo info;
    private final float[][] channels;

    /** @param statedFrames the length by the {@code fact} chunk, which leaves out the last block's padding; or 0 */
    Adpcm(ByteSource source, ByteBuffer format, Extent data, long statedFrames) throws BadAudioException {
        this.source = source;
        ima = format.getShort(0) == IMA;
        count = Short.toUnsignedInt(format.getShort(2));
        blockBytes = Short.toUnsignedInt(format.getShort(12));
        long rate = Integer.toUnsignedLong(format.getInt(4));
        Limits.check((double) rate, count);
        int blockFrames = framesIn(blockBytes);
        if (blockFrames == 0) {
            throw new BadAudioException("the header is damaged: its ADPCM blocks are too small");
        }
        long blocks = Math.min(data.bytes() / blockBytes, Integer.MAX_VALUE);
        long coded = blocks * blockFrames + framesIn((int) (data.bytes() % blockBytes));
        boolean believable = statedFrames > 0 && statedFrames <= coded && statedFrames > coded - blockFrames;
        info = new AudioInfo("WAV", (double) rate, count, believable ? statedFrames : coded);
        channels = new float[count][blockFrames];
    }

    static boolean describes(ByteBuffer format) {
        int tag = format.getShort(0);
        return (tag == IMA || tag == MICROSOFT) && format.getShort(14) == 4 && format.order() == LITTLE_ENDIAN;
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        ByteBuffer block = ByteBuffer.wrap(source.readUpTo(blockBytes)).order(LITTLE_ENDIAN);
        int frames = framesIn(block.limit());
        for (int channel = 0; channel < count; channel++) {
            if (frames == 0 || !(ima ? decodeIma(block, channel, frames) : decodeMicrosoft(block, channel, frames))) {
                return null;
            }
        }
        return new Block(channels, 0, frames);
    }

    private int framesIn(int bytes) {
        int codeBytes = bytes - (ima ? 4 : 7) * count;
        if (codeBytes < 0) {
            return 0;
        }
        return ima && count > 1 ? 1 + codeBytes / (4 * count) * 8 : (ima ? 1 : 2) + 2 * codeBytes / count;
    }

    /** The channels take turns with four bytes each. Gives false for a damaged block. */
    private boolean decodeIma(ByteBuffer block, int channel, int frames) {
        int sample = block.getShort(4 * channel);
        int index = Byte.toUnsignedInt(block.get(4 * channel + 2));
        if (index >= IMA_STEPS.length) {
            return false;
        }
        put(channel, 0, sample);
        for (int i = 0; i + 1 < frames; i++) {
            int code = block.get(4 * (count * (1 + i / 8) + channel) + i % 8 / 2) >> (i % 2 * 4);
            int step = IMA_STEPS[index];
            int change =
                    (step >> 3) + (code & 1) * (step >> 2) + (code >> 1 & 1) * (step >> 1) + (code >> 2 & 1) * step;
            sample = put(channel, i + 1, (code & 8) == 0 ? sample + change : sample - change);
            index = Math.max(0, Math.min(IMA_STEPS.length - 1, index + IMA_MOVES[code & 7]));
        }
        return true;
    }

    /** The channels take turns with each code. */
    private boolean decodeMicrosoft(ByteBuffer block, int channel, int frames) {
        int predictor = Byte.toUnsignedInt(block.get(channel));
        if (predictor >= PREDICTORS.length) {
            return false;
        }
        int[] weights = PREDICTORS[predictor];
        int step = block.getShort(count + 2 * channel);
        int earlier = put(channel, 0, block.getShort(5 * count + 2 * channel));
        int last = put(channel, 1, block.getShort(3 * count + 2 * channel));
        for (int frame = 2, at = channel; frame < frames; frame++, at += count) {
            int code = (byte) (block.get(7 * count + at / 2) << (at % 2 * 4)) >> 4;
            int sample = put(channel, frame, ((last * weights[0] + earlier * weights[1]) >> 8) + code * step);
            earlier = last;
            last = sample;
            step = Math.max(LEAST_STEP, Math.min(MOST_STEP, (step * GROWTH[Math.abs(code)]) >> 8));
        }
        return true;
    }

    /** Stores a sample and gives it back, both held to 16 bits. */
    private int put(int channel, int frame, int sample) {
        int held = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
        channels[channel][frame] = held / 32_768f;
        return held;
    }
}
