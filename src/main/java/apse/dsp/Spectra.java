package apse.dsp;

/**
 * A row of slots, each holding one spectrum: the partitions of a filter, or a delay line of input blocks.
 *
 * <p>Multiplying two rows is bound by memory, so the values lie in the order in which it reads them: one vector of real
 * and one of imaginary parts from each slot in turn, then the next bins. Bin ranges start and end on multiples of
 * {@link Kernels#WIDEST}.
 */
public final class Spectra {
    final float[] values;
    final int bins;
    final int slots;
    private final Kernels kernels;

    public Spectra(Kernels kernels, int bins, int slots) {
        this.kernels = kernels;
        this.bins = bins;
        this.slots = slots;
        values = Aligned.floats(2L * bins * slots);
    }

    /** Moves a range of bins of the spectrum that an {@link Fft} left at {@code at} into a slot, leaving zeros. */
    public void take(int slot, float[] spectrum, int at, int fromBin, int toBin) {
        kernels.take(spectrum, at, this, slot, fromBin, toBin);
    }

    /**
     * For each p below {@code count}, at least one, adds the product of this row's slot {@code newest + p}, wrapping
     * round, and slot p of {@code filters} to the spectrum at {@code at}. Both rows have the same shape.
     */
    public void multiplyAdd(int newest, int count, Spectra filters, float[] sum, int at, int fromBin, int toBin) {
        kernels.multiplyAdd(this, newest, count, filters, sum, at, fromBin, toBin);
    }

    /** Where slot 0 of the vector that starts at {@code bin} lies. */
    int indexOf(int bin) {
        return Aligned.START + 2 * bin * slots;
    }
}
