package apse.app.play;

import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.impulse.Tempo;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Sets the selected slot's tempo from taps or from MIDI clock. For any thread. */
public final class Beat {
    private static final int TICKS_PER_BEAT = 24;

    /** The tempo is the mean of so many beats. */
    private static final int BEATS = 4;

    /** A tap that is this far off the beat starts a new tempo. */
    private static final double NEW_TEMPO_SHARE = 0.35;

    /** A clock wavers, and each change of tempo makes a new response. Half a percent of a pre-delay is not heard. */
    private static final double WAVER_SHARE = 0.005;

    private static final double NANOS_PER_MINUTE = 60e9;

    /** A longer pause than the slowest beat, or than a sixteenth of it between ticks, means that they had stopped. */
    private static final double LONGEST_BEAT_NANOS = 1.1 * NANOS_PER_MINUTE / Control.TEMPO.min();

    private final Supplier<Slot> slot;
    private final Deque<Long> taps = new ArrayDeque<>();
    private final Deque<Long> ticks = new ArrayDeque<>();
    private int ticksSinceBeat;
    private String clockPort = "";
    private double clockSpacing;

    Beat(Supplier<Slot> slot) {
        this.slot = slot;
    }

    /** Two taps or more set the tempo, and turn Sync on if it is off. */
    public void tap() {
        tap(System.nanoTime());
    }

    /** The same for a tap that came at this {@link System#nanoTime()}. */
    public synchronized void tap(long nanos) {
        if (taps.size() > 1 && Math.abs((nanos - taps.getLast()) / spacing(taps) - 1) > NEW_TEMPO_SHARE) {
            keepLast(taps, 1);
        }
        add(taps, nanos, LONGEST_BEAT_NANOS, BEATS);
        if (taps.size() > 1) {
            double tempo = Math.rint(NANOS_PER_MINUTE / spacing(taps));
            slot.get().edit(this, patch -> Control.TEMPO.set(synced(patch), tempo));
        }
    }

    private static Patch synced(Patch patch) {
        return isSynced(patch) ? patch : Control.PRE_DELAY_NOTE.set(patch, Tempo.Note.SIXTEENTH.place());
    }

    private static boolean isSynced(Patch patch) {
        return patch.recipe().shape().tempo().note() != Tempo.Note.OFF;
    }

    /** One tick of MIDI clock, which came at this {@link System#nanoTime()}. It is followed while Sync is on. */
    public void clock(long nanos) {
        clock("", nanos);
    }

    /** The same from one of several ports. The first keeps the lead until it falls silent. */
    synchronized void clock(String port, long nanos) {
        if (!port.equals(clockPort) && !ticks.isEmpty() && nanos - ticks.getLast() < LONGEST_BEAT_NANOS / 4) {
            return;
        }
        clockPort = port;
        add(ticks, nanos, LONGEST_BEAT_NANOS / 16, BEATS * TICKS_PER_BEAT);
        if (ticks.size() > TICKS_PER_BEAT && ++ticksSinceBeat >= TICKS_PER_BEAT) {
            ticksSinceBeat = 0;
            long[] times = ticks.stream().mapToLong(Long::longValue).toArray();
            clockSpacing = MergedClocks.spacingOfOne(times, clockSpacing).orElse(spacing(ticks));
            double tempo = Math.rint(10 * NANOS_PER_MINUTE / TICKS_PER_BEAT / clockSpacing) / 10;
            slot.get()
                    .follow(patch -> isSynced(patch) && Math.abs(tempo / Control.TEMPO.get(patch) - 1) > WAVER_SHARE
                            ? Control.TEMPO.set(patch, tempo)
                            : patch);
        }
    }

    private static void add(Deque<Long> times, long nanos, double longestPause, int mostSpaces) {
        keepLast(times, !times.isEmpty() && nanos - times.getLast() > longestPause ? 0 : mostSpaces);
        times.addLast(nanos);
    }

    private static void keepLast(Deque<Long> times, int count) {
        while (times.size() > count) {
            times.removeFirst();
        }
    }

    private static double spacing(Deque<Long> times) {
        return Math.max(1, times.getLast() - times.getFirst()) / (times.size() - 1.0);
    }
}
