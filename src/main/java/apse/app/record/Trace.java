package apse.app.record;

import apse.impulse.capture.Take;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The input's peaks over time, for drawing.
 *
 * @param peaks one for each equal slice of time, the oldest first, where 1 is full scale
 * @param isTake whether this is a finished capture as it was saved, and not the input as it comes
 */
public record Trace(List<Float> peaks, double seconds, boolean isTake) {
    private static final int SLICES = 200;

    public static final Trace NONE = new Trace(List.of(), 0, false);

    static Trace of(Take take) {
        int frames = take.channels()[0].length;
        Float[] peaks = new Float[SLICES];
        Arrays.fill(peaks, 0f);
        for (float[] channel : take.channels()) {
            for (int frame = 0; frame < frames; frame++) {
                int slice = (int) ((long) frame * SLICES / frames);
                peaks[slice] = Math.max(peaks[slice], Math.abs(channel[frame]));
            }
        }
        return new Trace(List.of(peaks), (double) frames / take.rate(), true);
    }

    /** Moves on by one slice of this length. */
    Trace then(float peak, double sliceSeconds) {
        List<Float> next = new ArrayList<>(isTake || peaks.isEmpty() ? Collections.nCopies(SLICES, 0f) : peaks);
        next.remove(0);
        next.add(peak);
        return new Trace(List.copyOf(next), SLICES * sliceSeconds, false);
    }
}
