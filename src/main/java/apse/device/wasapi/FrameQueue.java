package apse.device.wasapi;

/** Pairs of samples between the loop and a device, whose own buffer may hold no more than two periods. */
final class FrameQueue {
    /** A power of two above the longest round trip. */
    static final int CAPACITY = 1 << 15;

    private static final int MASK = CAPACITY - 1;

    private final float[] left = new float[CAPACITY];
    private final float[] right = new float[CAPACITY];
    private int written;
    private int read;

    int size() {
        return written - read;
    }

    /** When it is full, the oldest frame gives way. */
    void add(float leftSample, float rightSample) {
        if (size() == CAPACITY) {
            read++;
        }
        left[written & MASK] = leftSample;
        right[written++ & MASK] = rightSample;
    }

    /** Returns how many of the frames there were. */
    int take(float[] toLeft, float[] toRight, int frames) {
        int count = Math.min(frames, size());
        for (int i = 0; i < count; i++, read++) {
            toLeft[i] = left[read & MASK];
            toRight[i] = right[read & MASK];
        }
        return count;
    }

    void clear() {
        read = written;
    }
}
