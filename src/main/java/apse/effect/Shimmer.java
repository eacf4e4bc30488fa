package apse.effect;

import apse.impulse.analysis.Fourier;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Feeds the wet sound back into the room at another pitch, in mono: the room spreads it again. It cuts the sound into
 * frames for a {@link PitchShifter}, and adds what that makes of them up again. Turned off, it does nothing.
 */
final class Shimmer {
    /** Long enough to tell the notes of a low chord apart. */
    private static final double FRAME_SECONDS = 0.16;

    private final int size;
    private final int hop;
    private final PitchShifter shifter;

    // Rings, by the time since it was last turned on.
    private final float[] heard;
    private final float[] feed;

    private long time;

    /** The time from which {@link #feed} is silent. */
    private long feedEnd;

    Shimmer(int rate) {
        size = Fourier.sizeFor(Math.max(StereoBlock.CAPACITY, FRAME_SECONDS * rate));
        hop = size / PitchShifter.HOPS;
        shifter = new PitchShifter(size, rate);
        heard = new float[size];
        feed = new float[Fourier.sizeFor(size + 2.0 * StereoBlock.CAPACITY)];
    }

    boolean isFeeding() {
        return time < feedEnd;
    }

    void reset() {
        if (time > 0) {
            Arrays.fill(heard, 0);
            Arrays.fill(feed, 0);
            shifter.reset();
            time = 0;
            feedEnd = 0;
        }
    }

    /** Adds its next frames to the send. */
    void addTo(StereoBlock send, int frames) {
        for (int i = 0; i < frames && isFeeding(); i++) {
            int at = (int) (time + i) & (feed.length - 1);
            send.left[i] += feed[at];
            send.right[i] += feed[at];
            feed[at] = 0;
        }
    }

    /** Takes the wet sound of the same frames. {@code powerGain} is that of the room, by frequency. */
    void listen(StereoBlock wet, int frames, WetEffects effects, DoubleUnaryOperator powerGain) {
        if (effects.shimmer() == 0 && !isFeeding()) {
            reset();
            return;
        }
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, hop - (int) (time % hop));
            int start = (int) (time % size);
            for (int i = 0; i < count; i++) {
                heard[start + i] = 0.5f * (wet.left[at + i] + wet.right[at + i]);
            }
            at += count;
            time += count;
            if (time % hop == 0 && effects.shimmer() > 0) {
                shiftFrame(effects, powerGain);
            }
        }
    }

    private void shiftFrame(WetEffects effects, DoubleUnaryOperator powerGain) {
        int oldest = (int) (time % size);
        float[] frame = shifter.frame();
        System.arraycopy(heard, oldest, frame, 0, size - oldest);
        System.arraycopy(heard, 0, frame, size - oldest, oldest);
        if (shifter.shift(Math.pow(2, effects.shimmerSemitones() / 12), effects.shimmer(), powerGain)) {
            // A block later, so that it is never needed before it is made, and is the same at any block size.
            long start = time + StereoBlock.CAPACITY;
            int at = (int) (start % feed.length);
            int straight = Math.min(size, feed.length - at);
            for (int i = 0; i < straight; i++) {
                feed[at + i] += frame[i];
            }
            for (int i = straight; i < size; i++) {
                feed[i - straight] += frame[i];
            }
            feedEnd = start + size;
        }
    }
}
