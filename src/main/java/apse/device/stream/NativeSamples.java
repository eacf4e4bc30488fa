package apse.device.stream;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A block of samples in a device's own type, on its way from or to the device's memory. Nothing here allocates. */
public final class NativeSamples {
    private final SampleType type;
    private final int bytes;
    private final int bits;
    private final byte[] block;
    private final ByteBuffer samples;

    public NativeSamples(SampleType type, int capacity) {
        this.type = type;
        bytes = type.bytes();
        bits = type.bits();
        block = new byte[capacity * bytes];
        samples = ByteBuffer.wrap(block).order(type.order());
    }

    /** Fills the block from the samples at {@code address}, leaving out the first {@code skipped}. */
    public void read(long address, int skipped, int count) {
        NativeMemory.ALL.read(address + (long) skipped * bytes, block, 0, count * bytes);
    }

    public void write(long address, int skipped, int count) {
        NativeMemory.ALL.write(address + (long) skipped * bytes, block, 0, count * bytes);
    }

    public void silence() {
        Arrays.fill(block, (byte) 0);
    }

    public float get(int index) {
        int at = index * bytes;
        if (bits == 0) {
            return bytes == Float.BYTES ? samples.getFloat(at) : (float) samples.getDouble(at);
        }
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (samples.get(at + i) & 0xff) << shift(i);
        }
        return (value << (Integer.SIZE - bits)) * 0x1p-31f;
    }

    /** Overs clip and never wrap; a NaN becomes silence. */
    public void put(int index, float sample) {
        int at = index * bytes;
        float safe = Float.isNaN(sample) ? 0 : Math.max(-1, Math.min(1, sample));
        if (bits == 0 && bytes == Float.BYTES) {
            samples.putFloat(at, safe);
        } else if (bits == 0) {
            samples.putDouble(at, safe);
        } else {
            double fullScale = 1L << (bits - 1);
            int value = (int) Math.min(fullScale - 1, Math.rint(safe * fullScale));
            for (int i = 0; i < bytes; i++) {
                samples.put(at + i, (byte) (value >> shift(i)));
            }
        }
    }

    private int shift(int place) {
        return Byte.SIZE * (type.order().equals(ByteOrder.LITTLE_ENDIAN) ? place : bytes - 1 - place);
    }
}
