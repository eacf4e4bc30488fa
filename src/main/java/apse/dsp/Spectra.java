package apse.dsp;

/**
 * Numbered slots that each hold one spectrum: the partitions of a filter, or the contents of a {@link DelayLine}.
 *
 * <p>Multiplying them is bound by memory, so the values lie in the order in which it reads them. A row holds one vector
 * of real and one of imaginary parts from each slot in turn; the next row has the next bins.
 */
public final class Spectra {
    final float[] values;
    final int bins;
    final int slots;
    private final int lanes;
    private final int start;

    public Spectra(Kernels kernels, Arena arena, int bins, int slots) {
        this.bins = bins;
        this.slots = slots;
        lanes = kernels.lanes();
        Arena.Slice slice = arena.take(2L * bins * slots);
        values = slice.array();
        start = slice.start();
    }

    /** Fills a slot with the spectrum that an {@link Fft} left at {@code at}, times {@code gain}. */
    public void set(int slot, float[] spectrum, int at, float gain) {
        for (int bin = 0; bin < bins; bin++) {
            int lane = bin & (lanes - 1);
            int to = rowOf(bin - lane) + 2 * lanes * slot + lane;
            values[to] = gain * spectrum[at + bin];
            values[to + lanes] = gain * spectrum[at + bin + bins];
        }
    }

    /** Where the row that starts with this bin lies. */
    int rowOf(int bin) {
        return start + 2 * bin * slots;
    }
}
