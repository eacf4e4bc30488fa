package apse.effect;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One slot's spillover: the voice that it plays through, and the earlier ones that still ring.
 *
 * <p>A hand-over fades the <em>input</em> from the old voice to the new. Convolution is linear, so between two engines
 * with the same response and latency the sum does not change, and between two responses the old tail rings on.
 */
final class Lane {
    /** Earlier rooms or songs. A knob starts no new voice, so only leafing quickly through songs gets this far. */
    private static final int MOST_RINGING = 6;

    /** Room for the current voice, the ringing ones and two that are fading out. */
    private static final int CAPACITY = MOST_RINGING + 3;

    private static final double HAND_OVER_SECONDS = 0.02;
    private static final double FADE_OUT_SECONDS = 0.15;
    private static final double PANIC_SECONDS = 0.005;

    /** Up to this change of latency, one fade waits for the other so that both are heard at the same moment. */
    private static final double LONGEST_WAIT_SECONDS = 0.25;

    private final int handOverFrames;
    private final int fadeOutFrames;
    private final int panicFrames;
    private final int longestWait;
    private final StereoBlock scratch = new StereoBlock();

    private final List<Voice> ringing = new ArrayList<>(CAPACITY);

    private @Nullable Voice current;

    Lane(int rate) {
        handOverFrames = (int) (HAND_OVER_SECONDS * rate);
        fadeOutFrames = (int) (FADE_OUT_SECONDS * rate);
        panicFrames = (int) Math.ceil(PANIC_SECONDS * rate);
        longestWait = (int) (LONGEST_WAIT_SECONDS * rate);
    }

    @Nullable
    Voice current() {
        return current;
    }

    /** Whether {@code next} may take over now. If old tails are in its way, the faintest starts to fade. */
    boolean makeRoomFor(@Nullable Voice next, double loadBudget) {
        if (next == current) {
            return true;
        }
        if (current != null && !current.isSettled()) {
            return false;
        }
        double load = (next == null ? 0 : next.load()) + (current == null ? 0 : current.load());
        for (int i = 0; i < ringing.size(); i++) {
            load += ringing.get(i).load();
        }
        if (ringing.isEmpty() || (load <= loadBudget && ringing.size() < CAPACITY - 1)) {
            return true;
        }
        fadeFaintestBeyond(ringing.size() - 1);
        return false;
    }

    /** Not the oldest: while songs are leafed through, that one holds the chord, and the others heard a moment each. */
    private void fadeFaintestBeyond(int most) {
        Voice faintest = null;
        int count = 0;
        for (int i = 0; i < ringing.size(); i++) {
            Voice tail = ringing.get(i);
            if (!tail.isFading()) {
                count++;
                faintest = faintest == null || tail.storedEnergy() < faintest.storedEnergy() ? tail : faintest;
            }
        }
        if (faintest != null && count > most) {
            faintest.fadeOut(0, fadeOutFrames);
        }
    }

    /** Starts with {@code first} fully open, before any sound has passed. */
    void start(@Nullable Voice first) {
        current = first;
        if (first != null) {
            first.openSend(0, 0);
        }
    }

    void handOver(@Nullable Voice next) {
        Voice old = current;
        if (next == old) {
            if (old != null) {
                old.wetLevel().letGo();
            }
            return;
        }
        current = next;
        int change = old == null || next == null ? 0 : next.latency() - old.latency();
        int wait = Math.abs(change) <= longestWait ? change : 0;
        if (old != null) {
            old.closeSend(Math.max(0, wait), handOverFrames);
            ringing.add(old);
        }
        if (next != null) {
            next.openSend(Math.max(0, -wait), handOverFrames);
        }
        for (int i = 0; i < ringing.size(); i++) {
            Voice tail = ringing.get(i);
            if (tail.isFading()) {
                continue;
            }
            if (next != null && tail.latency() - next.latency() > longestWait) {
                // It holds seconds of sound yet to come, which would swell on top of the new voice.
                tail.fadeOut(next.latency(), Math.max(handOverFrames, next.buildUpFrames()));
            } else if (next == null) {
                tail.fadeOut(0, fadeOutFrames);
            }
        }
        fadeFaintestBeyond(MOST_RINGING);
    }

    void panic() {
        if (current != null) {
            current.fadeOut(0, panicFrames);
        }
        for (int i = 0; i < ringing.size(); i++) {
            ringing.get(i).fadeOut(0, panicFrames);
        }
    }

    void holdLevels() {
        if (current != null) {
            current.wetLevel().hold();
        }
        for (int i = 0; i < ringing.size(); i++) {
            ringing.get(i).wetLevel().hold();
        }
    }

    void followGains(double wet, double output, int frames) {
        if (current != null) {
            current.wetLevel().follow(wet, output, frames);
        }
        for (int i = 0; i < ringing.size(); i++) {
            ringing.get(i).wetLevel().follow(wet, output, frames);
        }
    }

    /** The highest wet and output gain of any voice; a held one's may lie far above the knobs. */
    double highestGain() {
        double highest = current == null ? 0 : current.wetLevel().gain();
        for (int i = 0; i < ringing.size(); i++) {
            highest = Math.max(highest, ringing.get(i).wetLevel().gain());
        }
        return highest;
    }

    /** Writes the wet sound to {@code out}, and returns the nanoseconds that the current voice took. */
    long process(StereoBlock in, StereoBlock out, int frames) {
        long nanos = 0;
        if (current == null) {
            out.clear(frames);
        } else {
            out.copy(in, frames);
            long start = System.nanoTime();
            current.process(out, frames);
            nanos = System.nanoTime() - start;
            if (current.hasFadedOut()) {
                current.restart();
                current.openSend(0, handOverFrames);
            }
        }
        for (int i = ringing.size() - 1; i >= 0; i--) {
            Voice tail = ringing.get(i);
            scratch.copy(in, frames);
            tail.process(scratch, frames);
            out.add(scratch, frames);
            if (tail.hasFadedOut() || tail.hasRungOut()) {
                ringing.remove(i);
                tail.finish();
            }
        }
        return nanos;
    }
}
