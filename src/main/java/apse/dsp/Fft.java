package apse.dsp;

/**
 * An in-place transform of real samples, made for convolution, that can be run a small step at a time.
 *
 * <p>Read 2n samples as the coefficients of a polynomial, so that convolving is multiplying. Taken modulo x^n - i, its
 * first half becomes the real parts and its second half the imaginary parts of n complex coefficients: the array needs
 * no packing. The spectrum is that polynomial's value at the n roots of x^n = i, again real parts first. Multiplying two
 * spectra bin by bin gives the circular convolution of length 2n, except that what wraps round is negated.
 *
 * <p>The values are found by taking remainders. Modulo x^2m - w^2, a polynomial with halves a and b splits into a + wb,
 * modulo x^m - w, and a - wb, modulo x^m + w. That is one butterfly with the same w all along, so it vectorises with no
 * shuffling. A <em>pass</em> splits every piece in four; an odd power of two first needs one split in two. Pieces that
 * have shrunk to a <em>leaf</em> get an ordinary DFT. Bins stay in the order in which they fall, since a product does
 * not care. {@link TwiddleFactors} has each piece's w.
 */
public abstract class Fft {
    /** The most bins that one step touches: 16 KiB, to stay in the first-level cache and take a microsecond or two. */
    private static final int STEP_BINS = 2048;

    final int bins;
    final int leaf;
    final TwiddleFactors roots;

    /** The length of the pieces before each pass, longest first. */
    private final int[] spans;

    /** A pass over pieces longer than a chunk takes a step per chunk. One more step takes a chunk down to its bins. */
    private final int chunk;

    private final int chunksLog2;
    private final int widePasses;

    Fft(int bins, int leaf) {
        if (Integer.bitCount(bins) != 1 || bins < Kernels.WIDEST) {
            throw new IllegalArgumentException("Not a power of two from " + Kernels.WIDEST + " up: " + bins);
        }
        this.bins = bins;
        this.leaf = leaf;
        roots = TwiddleFactors.of(bins, leaf);
        spans = new int[(Integer.numberOfTrailingZeros(bins / leaf) + 1) / 2];
        int span = bins;
        int wide = 0;
        for (int pass = 0; pass < spans.length; pass++) {
            spans[pass] = span;
            wide += span > STEP_BINS ? 1 : 0;
            span /= splitsInTwo(span) ? 2 : 4;
        }
        widePasses = wide;
        chunk = wide < spans.length ? spans[wide] : leaf;
        chunksLog2 = Integer.numberOfTrailingZeros(bins / chunk);
    }

    /** The number of steps, of similar cost, in either direction. */
    public final int steps() {
        return (widePasses + 1) << chunksLog2;
    }

    /** Turns the samples from {@code at} on into their spectrum. */
    public final void forward(float[] data, int at) {
        for (int step = 0; step < steps(); step++) {
            forwardStep(data, at, step);
        }
    }

    /** One step of {@link #forward}. Take them in order. */
    public final void forwardStep(float[] data, int at, int step) {
        int firstPass = step >> chunksLog2;
        int from = step * chunk & (bins - 1);
        if (firstPass < widePasses) {
            split(data, at, spans[firstPass], from);
            return;
        }
        for (int pass = widePasses; pass < spans.length; pass++) {
            split(data, at, spans[pass], from);
        }
        forwardLeaves(data, at, from, from + chunk);
    }

    /** Turns a spectrum back into its samples, times the number of bins. */
    public final void inverse(float[] data, int at) {
        for (int step = 0; step < steps(); step++) {
            inverseStep(data, at, step);
        }
    }

    /** One step of {@link #inverse}. Take them in order. */
    public final void inverseStep(float[] data, int at, int step) {
        int lastPass = widePasses - (step >> chunksLog2);
        int from = step * chunk & (bins - 1);
        if (lastPass < widePasses) {
            join(data, at, spans[lastPass], from);
            return;
        }
        inverseLeaves(data, at, from, from + chunk);
        for (int pass = spans.length - 1; pass >= widePasses; pass--) {
            join(data, at, spans[pass], from);
        }
    }

    private void split(float[] data, int at, int span, int from) {
        if (splitsInTwo(span)) {
            splitInTwo(data, at, from / 2, (from + chunk) / 2);
        } else {
            splitInFour(data, at, span / 4, from / 4, (from + chunk) / 4);
        }
    }

    private void join(float[] data, int at, int span, int from) {
        if (splitsInTwo(span)) {
            joinTwo(data, at, from / 2, (from + chunk) / 2);
        } else {
            joinFour(data, at, span / 4, from / 4, (from + chunk) / 4);
        }
    }

    private boolean splitsInTwo(int span) {
        return ((Integer.numberOfTrailingZeros(span) - Integer.numberOfTrailingZeros(leaf)) & 1) == 1;
    }

    /** Butterflies {@code from} to {@code to} of the {@code bins / 2} that halve the whole; w is the root of i. */
    abstract void splitInTwo(float[] data, int at, int from, int to);

    abstract void joinTwo(float[] data, int at, int from, int to);

    /** Butterflies {@code from} to {@code to} of the {@code bins / 4} that leave pieces of length {@code quarter}. */
    abstract void splitInFour(float[] data, int at, int quarter, int from, int to);

    abstract void joinFour(float[] data, int at, int quarter, int from, int to);

    /** Twists each leaf between two bins, which makes it a polynomial modulo x^leaf - 1, and takes its DFT. */
    abstract void forwardLeaves(float[] data, int at, int from, int to);

    abstract void inverseLeaves(float[] data, int at, int from, int to);
}
