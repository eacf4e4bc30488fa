package apse.dsp;

import org.jtransforms.fft.FloatFFT_1D;

/** The passes of {@link Fft} in plain loops, with JTransforms for the leaves. */
final class PortableFft extends Fft {
    /** Small enough for one step, and below the size at which JTransforms allocates and uses its thread pool. */
    static final int LONGEST_LEAF = 2048;

    private final FloatFFT_1D leafFft;
    private final float[] interleaved;

    PortableFft(int bins) {
        super(bins, Math.min(bins, LONGEST_LEAF));
        leafFft = new FloatFFT_1D(leaf);
        interleaved = new float[2 * leaf];
    }

    @Override
    void splitInTwo(float[] data, int at, int from, int to) {
        for (int a = at + from; a < at + to; a++) {
            butterfly(data, a, a + bins / 2, TwiddleFactors.ROOT_OF_I, TwiddleFactors.ROOT_OF_I);
        }
    }

    @Override
    void joinTwo(float[] data, int at, int from, int to) {
        for (int a = at + from; a < at + to; a++) {
            inverseButterfly(data, a, a + bins / 2, TwiddleFactors.ROOT_OF_I, TwiddleFactors.ROOT_OF_I);
        }
    }

    @Override
    void splitInFour(float[] data, int at, int quarter, int from, int to) {
        // A step is shorter than a leaf, so it stays inside one piece.
        int piece = from / quarter;
        int root = TwiddleFactors.STRIDE * (bins / 4 / quarter + piece);
        float[] w = roots.butterflies;
        int start = at + 3 * quarter * piece;
        for (int a = start + from; a < start + to; a++) {
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            butterfly(data, a, c, w[root + 2], w[root + 3]);
            butterfly(data, b, d, w[root + 2], w[root + 3]);
            butterfly(data, a, b, w[root], w[root + 1]);
            butterfly(data, c, d, -w[root + 1], w[root]);
        }
    }

    @Override
    void joinFour(float[] data, int at, int quarter, int from, int to) {
        int piece = from / quarter;
        int root = TwiddleFactors.STRIDE * (bins / 4 / quarter + piece);
        float[] w = roots.butterflies;
        int start = at + 3 * quarter * piece;
        for (int a = start + from; a < start + to; a++) {
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            inverseButterfly(data, a, b, w[root], w[root + 1]);
            inverseButterfly(data, c, d, -w[root + 1], w[root]);
            inverseButterfly(data, a, c, w[root + 2], w[root + 3]);
            inverseButterfly(data, b, d, w[root + 2], w[root + 3]);
        }
    }

    /** (a, b) becomes (a + wb, a - wb). */
    private void butterfly(float[] data, int a, int b, float wRe, float wIm) {
        float re = data[b] * wRe - data[b + bins] * wIm;
        float im = data[b] * wIm + data[b + bins] * wRe;
        data[b] = data[a] - re;
        data[b + bins] = data[a + bins] - im;
        data[a] += re;
        data[a + bins] += im;
    }

    /** (a, b) becomes (a + b, (a - b) / w). */
    private void inverseButterfly(float[] data, int a, int b, float wRe, float wIm) {
        float re = data[a] - data[b];
        float im = data[a + bins] - data[b + bins];
        data[a] += data[b];
        data[a + bins] += data[b + bins];
        data[b] = re * wRe + im * wIm;
        data[b + bins] = im * wRe - re * wIm;
    }

    @Override
    void forwardLeaves(float[] data, int at, int from, int to) {
        float[] twists = roots.twists;
        for (int start = from; start < to; start += leaf) {
            for (int j = 0; j < leaf; j++) {
                int x = at + start + j;
                int t = roots.twistsAt + start + j;
                interleaved[2 * j] = data[x] * twists[t] - data[x + bins] * twists[t + bins];
                interleaved[2 * j + 1] = data[x] * twists[t + bins] + data[x + bins] * twists[t];
            }
            leafFft.complexForward(interleaved);
            for (int j = 0; j < leaf; j++) {
                data[at + start + j] = interleaved[2 * j];
                data[at + start + j + bins] = interleaved[2 * j + 1];
            }
        }
    }

    @Override
    void inverseLeaves(float[] data, int at, int from, int to) {
        float[] twists = roots.twists;
        for (int start = from; start < to; start += leaf) {
            for (int j = 0; j < leaf; j++) {
                interleaved[2 * j] = data[at + start + j];
                interleaved[2 * j + 1] = data[at + start + j + bins];
            }
            leafFft.complexInverse(interleaved, false);
            for (int j = 0; j < leaf; j++) {
                int x = at + start + j;
                int t = roots.twistsAt + start + j;
                data[x] = interleaved[2 * j] * twists[t] + interleaved[2 * j + 1] * twists[t + bins];
                data[x + bins] = interleaved[2 * j + 1] * twists[t] - interleaved[2 * j] * twists[t + bins];
            }
        }
    }
}
