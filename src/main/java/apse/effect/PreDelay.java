package apse.effect;

import apse.dsp.Arena;
import java.util.Arrays;

/**
 * The delay in front of the convolver. When it changes, the input crosses to a new tap, and the old tap still plays what
 * it was given. So no note is skipped or played twice, the pitch stays, and the tail is not disturbed.
 */
final class PreDelay {
    /** A quarter note at the slowest tempo. */
    private static final double LONGEST_SECONDS = 2;

    private static final double FADE_SECONDS = 0.05;

    /** Up to this change, one fade waits for the other so that both are heard together, and the level holds. */
    private static final double LONGEST_WAIT_SECONDS = FADE_SECONDS / 2;

    private static final int MOST_TAPS = 2 + (int) (LONGEST_SECONDS / FADE_SECONDS);
    private static final int COMPARED_FRAMES = 512;
    private static final long NEVER = Long.MAX_VALUE / 2;

    /** It fades in and out at these times of the input. */
    private static final class Tap {
        int delay;
        long opensAt;
        long closesAt;
        double openingCorrelation;
        double closingCorrelation;

        void open(int frames, long time, double correlation) {
            delay = frames;
            opensAt = time;
            closesAt = NEVER;
            openingCorrelation = correlation;
        }
    }

    private final InputRing input;
    private final int longest;
    private final int fade;
    private final int longestWait;
    private final Tap[] taps = new Tap[MOST_TAPS];
    private final StereoBlock scratch = new StereoBlock();
    private final StereoBlock earlier = new StereoBlock();
    private final Crossfade likeness = new Crossfade();
    private int oldest;
    private int count = 1;
    private long settledAt;

    /** When the last sound that has come in will have left. */
    private long emptyAt = -NEVER;

    PreDelay(Arena arena, int rate, int first) {
        longest = Math.max(first, (int) (LONGEST_SECONDS * rate));
        fade = (int) (FADE_SECONDS * rate);
        longestWait = (int) (LONGEST_WAIT_SECONDS * rate);
        input = new InputRing(arena, longest);
        Arrays.setAll(taps, index -> new Tap());
        taps[0].open(first, -NEVER, 0);
    }

    /** For how long nothing but silence has left it; negative while sound is still to come. */
    long silentFrames() {
        return input.end() - emptyAt;
    }

    void reset() {
        emptyAt = -NEVER;
        jump(tap(count - 1).delay);
    }

    void process(StereoBlock block, int frames, int wanted) {
        long now = input.end();
        follow(Math.min(wanted, longest), now);
        input.append(block, frames);
        if (!block.isSilent(frames)) {
            emptyAt =
                    Math.max(emptyAt, now + frames + Math.max(tap(count - 1).delay, tap(Math.max(0, count - 2)).delay));
        }
        if (count == 1 && now - tap(0).delay >= tap(0).opensAt + fade) {
            if (tap(0).delay > 0) {
                input.read(now - tap(0).delay, block.left, block.right, frames);
            }
            return;
        }
        block.clear(frames);
        for (int index = 0; index < count; index++) {
            add(tap(index), now - tap(index).delay, block, frames);
        }
        while (now - tap(0).delay >= tap(0).closesAt + fade) {
            oldest = (oldest + 1) % MOST_TAPS;
            count--;
        }
    }

    private void follow(int wanted, long now) {
        Tap old = tap(count - 1);
        int change = wanted - old.delay;
        if (change != 0 && silentFrames() >= 0) {
            jump(wanted);
        } else if (change != 0 && now >= settledAt && count < MOST_TAPS) {
            int wait = Math.min(Math.abs(change), longestWait);
            old.closesAt = now + (change > 0 ? wait : 0);
            old.closingCorrelation = Math.abs(change) <= longestWait ? correlation(now, wait) : 0;
            tap(count++).open(wanted, now + (change < 0 ? wait : 0), old.closingCorrelation);
            settledAt = now + wait + fade;
        }
    }

    private void jump(int delay) {
        input.span(input.end(), input.end());
        count = 1;
        tap(0).open(delay, -NEVER, 0);
    }

    private double correlation(long now, int lag) {
        input.read(now - COMPARED_FRAMES, scratch.left, scratch.right, COMPARED_FRAMES);
        input.read(now - COMPARED_FRAMES - lag, earlier.left, earlier.right, COMPARED_FRAMES);
        likeness.forget();
        likeness.compare(scratch, earlier, COMPARED_FRAMES);
        return likeness.correlation();
    }

    private void add(Tap tap, long from, StereoBlock sum, int frames) {
        if (from + frames <= tap.opensAt || from >= tap.closesAt + fade) {
            return;
        }
        input.read(from, scratch.left, scratch.right, frames);
        for (int i = 0; i < frames; i++) {
            float gain = Crossfade.gain((double) (from + i - tap.opensAt) / fade, tap.openingCorrelation)
                    * Crossfade.gain(1 - (double) (from + i - tap.closesAt) / fade, tap.closingCorrelation);
            sum.left[i] += gain * scratch.left[i];
            sum.right[i] += gain * scratch.right[i];
        }
    }

    private Tap tap(int index) {
        return taps[(oldest + index) % MOST_TAPS];
    }
}
