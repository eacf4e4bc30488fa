package apse.dsp;

/**
 * The spectra of the latest input blocks, to be multiplied by a filter's partitions: the newest by the first, the one
 * before by the second, and so on.
 *
 * <p>Filters have as many bins and slots as the line. Bin ranges start and end on multiples of {@link Kernels#WIDEST}.
 */
public final class DelayLine {
    /** What a multiplication does with the spectrum that it is given. */
    enum Use {
        PUSH,
        ADD_TO
    }

    final Spectra spectra;

    /** The slot of the newest block. Older ones follow, wrapping round. */
    int newest;

    /** Older blocks than these count as silent, so that {@link #clear} has nothing to erase. */
    int filled;

    private final Kernels kernels;

    /** A line full of silence, which costs from its first block what it will go on costing. */
    public DelayLine(Kernels kernels, Arena arena, int bins, int slots) {
        this.kernels = kernels;
        spectra = new Spectra(kernels, arena, bins, slots);
        filled = slots;
    }

    /** Drops the oldest block to make room for a new one, all of whose bins must then be pushed. */
    public void shift() {
        newest = (newest == 0 ? spectra.slots : newest) - 1;
        filled = Math.min(spectra.slots, filled + 1);
    }

    /** Takes these bins of the spectrum at {@code at} as the new block's, and replaces them with the sum of products. */
    public void pushAndMultiply(Spectra filters, float[] spectrum, int at, int fromBin, int toBin) {
        multiply(Use.PUSH, filters, spectrum, at, fromBin, toBin);
    }

    /** Adds the sum of products to these bins of the spectrum at {@code at}. They must have been pushed already. */
    public void multiplyAdd(Spectra filters, float[] spectrum, int at, int fromBin, int toBin) {
        multiply(Use.ADD_TO, filters, spectrum, at, fromBin, toBin);
    }

    /** Takes the whole spectrum at {@code at} as the new block's, and multiplies nothing. */
    public void push(float[] spectrum, int at) {
        spectra.set(newest, spectrum, at, 1);
    }

    private void multiply(Use use, Spectra filters, float[] spectrum, int at, int fromBin, int toBin) {
        for (int bin = fromBin; bin < toBin; bin = spectra.pageEnd(bin)) {
            kernels.multiply(this, use, filters, spectrum, at, bin, Math.min(toBin, spectra.pageEnd(bin)));
        }
    }

    public void clear() {
        filled = 0;
    }
}
