package apse.device.javasound;

import apse.device.pacing.Geometry;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** What differs between the systems under Java Sound. */
enum Host {
    ALSA(1.3, 0, "another program may be using it"),
    CORE_AUDIO(2.6, 3, "another program may have taken it, or Apse may not use the microphone"),
    DIRECT_SOUND(5.3, 20, "another program may have taken it, or the privacy settings forbid the microphone");

    private final double smallestBufferMillis;
    private final double hiddenMillis;
    private final String likelyCause;

    Host(double smallestBufferMillis, double hiddenMillis, String likelyCause) {
        this.smallestBufferMillis = smallestBufferMillis;
        this.hiddenMillis = hiddenMillis;
        this.likelyCause = likelyCause;
    }

    static Host current() {
        String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        return name.startsWith("windows") ? DIRECT_SOUND : name.startsWith("mac") ? CORE_AUDIO : ALSA;
    }

    /** The least that Auto tries: the power of two that the system's timers can be expected to serve. */
    int smallestBuffer(int rate) {
        int frames = (int) (smallestBufferMillis * rate / 1000);
        return Math.max(64, Integer.highestOneBit(frames * 3 / 2));
    }

    /** Behind callbacks and cursors, half of each step waits where the lines cannot see it. */
    int roundTrip(Geometry geometry, int buffer) {
        return geometry.roundTrip(buffer) + (this == ALSA ? 0 : geometry.swing());
    }

    /** A guess at the delay in the system's own mixer, which no call reveals. */
    int hiddenFrames(int rate) {
        return (int) (hiddenMillis * rate / 1000);
    }

    /** Why a line would not open, when the system does not say. */
    String likelyCause() {
        return likelyCause;
    }

    void sleep(long nanos) {
        if (this != DIRECT_SOUND) {
            LockSupport.parkNanos(nanos);
            return;
        }
        try {
            // Only this call, with less than 10 ms, makes Windows use its 1 ms timer.
            Thread.sleep(Math.max(1, Math.min(9, nanos / 1_000_000)));
        } catch (InterruptedException e) {
            // The audio thread is stopped by its flag, and has to go on sleeping until then.
        }
    }
}
