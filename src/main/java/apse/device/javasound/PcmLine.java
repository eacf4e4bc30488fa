package apse.device.javasound;

import apse.device.InputChannels;
import apse.device.javasound.SoundSystem.RawLine;
import apse.device.pacing.Line;
import apse.device.stream.Direction;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;

/** A line of signed little-endian samples, seen as a pair of float channels. */
final class PcmLine implements Line {
    private final RawLine raw;
    private final Direction direction;
    private final AudioFormat format;
    private final int frameBytes;
    private final int sampleMask;
    private final int capacity;
    private final int leftOffset;
    private final int rightOffset;
    private final int bits;
    private final double fullScale;

    /** Samples of every width move as whole ints, so it ends in room for one. */
    private final ByteBuffer bytes;

    PcmLine(RawLine raw, Direction direction, AudioFormat format, InputChannels channels) {
        this.raw = raw;
        this.direction = direction;
        this.format = format;
        frameBytes = format.getFrameSize();
        int sampleBytes = frameBytes / format.getChannels();
        sampleMask = -1 >>> (Integer.SIZE - Byte.SIZE * sampleBytes);
        capacity = raw.bufferSize() / frameBytes;
        leftOffset = channels.first() * sampleBytes;
        rightOffset = leftOffset + (channels.count() - 1) * sampleBytes;
        bits = format.getSampleSizeInBits();
        fullScale = 1L << (bits - 1);
        // Java Sound copies the whole array on each call, whatever the length, so it is kept small.
        bytes = ByteBuffer.allocate(BLOCK * frameBytes + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public int capacity() {
        return capacity;
    }

    @Override
    public int available() {
        return raw.available() / frameBytes;
    }

    @Override
    public int transfer(float[] left, float[] right, int frames) {
        return direction == Direction.INPUT ? read(left, right, frames) : write(left, right, frames);
    }

    @Override
    public void flush() {
        raw.flush();
    }

    AudioFormat format() {
        return format;
    }

    void start() {
        raw.start();
    }

    void close() {
        raw.close();
    }

    private int read(float[] left, float[] right, int frames) {
        int count = raw.transfer(bytes.array(), frames * frameBytes) / frameBytes;
        for (int i = 0, at = 0; i < count; i++, at += frameBytes) {
            left[i] = decode(at + leftOffset);
            right[i] = decode(at + rightOffset);
        }
        return count;
    }

    private int write(float[] left, float[] right, int frames) {
        for (int i = 0, at = 0; i < frames; i++, at += frameBytes) {
            if (leftOffset == rightOffset) {
                encode((left[i] + right[i]) / 2, at + leftOffset);
            } else {
                encode(left[i], at + leftOffset);
                encode(right[i], at + rightOffset);
            }
        }
        return raw.transfer(bytes.array(), frames * frameBytes) / frameBytes;
    }

    private float decode(int at) {
        return (bytes.getInt(at) << (Integer.SIZE - bits)) * 0x1p-31f;
    }

    /** Overs clip and never wrap; a NaN becomes silence. */
    private void encode(float sample, int at) {
        double scaled = Math.rint(sample * fullScale);
        int value = (int) (scaled >= fullScale ? fullScale - 1 : scaled < -fullScale ? -fullScale : scaled);
        // A narrow sample zeroes the start of the next, which is written later or is an unused channel.
        bytes.putInt(at, value & sampleMask);
    }
}
