package apse.effect;

import apse.dsp.Arena;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The last seconds of a stereo signal, by the frame count of its voice. One thread writes and any other may read;
 * neither waits. What it does not hold reads as silence.
 */
final class InputRing {
    private static final int PAGE = 1 << 14;

    /** Each holds the left side and then the right. */
    private final Arena.Slice[] pages;

    private final int capacity;
    private final AtomicLong end = new AtomicLong();
    private volatile long start;

    InputRing(Arena arena, long frames) {
        pages = new Arena.Slice[(int) ((frames + StereoBlock.CAPACITY) / PAGE + 1)];
        Arrays.setAll(pages, page -> arena.take(2 * PAGE));
        capacity = pages.length * PAGE;
    }

    /** The time of the oldest frame that it holds. */
    long start() {
        return Math.max(start, end() - capacity);
    }

    /** The time of the next frame to come. */
    long end() {
        return end.get();
    }

    void append(StereoBlock block, int frames) {
        long time = end();
        for (int at = 0; at < frames; ) {
            Arena.Slice page = pageOf(time + at);
            int offset = offsetOf(time + at);
            int count = Math.min(frames - at, PAGE - offset);
            System.arraycopy(block.left, at, page.array(), page.start() + offset, count);
            System.arraycopy(block.right, at, page.array(), page.start() + PAGE + offset, count);
            at += count;
        }
        end.lazySet(time + frames);
    }

    void read(long time, float[] left, float[] right, int frames) {
        int from = (int) Math.max(0, Math.min(frames, start() - time));
        int to = (int) Math.max(from, Math.min(frames, end() - time));
        if (from > 0 || to < frames) {
            Arrays.fill(left, 0, frames, 0);
            Arrays.fill(right, 0, frames, 0);
        }
        for (int at = from; at < to; ) {
            Arena.Slice page = pageOf(time + at);
            int offset = offsetOf(time + at);
            int count = Math.min(to - at, PAGE - offset);
            System.arraycopy(page.array(), page.start() + offset, left, at, count);
            System.arraycopy(page.array(), page.start() + PAGE + offset, right, at, count);
            at += count;
        }
    }

    /** Makes it end at this time, and hold nothing from before {@code from}. */
    void span(long from, long to) {
        start = from;
        end.set(to);
    }

    /** Adds to what it holds, as far as that reaches. Only for a ring that is not being written yet. */
    void add(long time, float[] left, float[] right, int frames) {
        int to = (int) Math.min(frames, end() - time);
        for (int at = (int) Math.max(0, Math.min(frames, start() - time)); at < to; ) {
            Arena.Slice page = pageOf(time + at);
            int offset = offsetOf(time + at);
            int count = Math.min(to - at, PAGE - offset);
            float[] samples = page.array();
            for (int i = 0, slot = page.start() + offset; i < count; i++, slot++) {
                samples[slot] += left[at + i];
                samples[slot + PAGE] += right[at + i];
            }
            at += count;
        }
    }

    private Arena.Slice pageOf(long time) {
        return pages[(int) (time / PAGE % pages.length)];
    }

    private static int offsetOf(long time) {
        return (int) (time & (PAGE - 1));
    }
}
