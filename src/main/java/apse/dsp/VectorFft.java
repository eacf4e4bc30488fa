package apse.dsp;

import static apse.dsp.VectorKernels.FLOATS;
import static apse.dsp.VectorKernels.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The passes of {@link Fft}, a vector of butterflies at a time. A leaf is one vector. The complex products are written
 * out for the reason given in {@link VectorKernels}.
 */
final class VectorFft extends Fft {
    VectorFft(int bins) {
        super(bins, LANES);
    }

    @Override
    void splitInTwo(float[] data, int at, int from, int to) {
        FloatVector w = broadcast(FLOATS, TwiddleFactors.ROOT_OF_I);
        for (int a = at + from; a < at + to; a += LANES) {
            int b = a + bins / 2;
            FloatVector aRe = fromArray(FLOATS, data, a);
            FloatVector aIm = fromArray(FLOATS, data, a + bins);
            FloatVector bRe = fromArray(FLOATS, data, b);
            FloatVector bIm = fromArray(FLOATS, data, b + bins);
            FloatVector wbRe = bRe.sub(bIm).mul(w);
            FloatVector wbIm = bRe.add(bIm).mul(w);
            aRe.add(wbRe).intoArray(data, a);
            aIm.add(wbIm).intoArray(data, a + bins);
            aRe.sub(wbRe).intoArray(data, b);
            aIm.sub(wbIm).intoArray(data, b + bins);
        }
    }

    @Override
    void joinTwo(float[] data, int at, int from, int to) {
        FloatVector w = broadcast(FLOATS, TwiddleFactors.ROOT_OF_I);
        for (int a = at + from; a < at + to; a += LANES) {
            int b = a + bins / 2;
            FloatVector aRe = fromArray(FLOATS, data, a);
            FloatVector aIm = fromArray(FLOATS, data, a + bins);
            FloatVector bRe = fromArray(FLOATS, data, b);
            FloatVector bIm = fromArray(FLOATS, data, b + bins);
            FloatVector wbRe = aRe.sub(bRe);
            FloatVector wbIm = aIm.sub(bIm);
            aRe.add(bRe).intoArray(data, a);
            aIm.add(bIm).intoArray(data, a + bins);
            wbIm.add(wbRe).mul(w).intoArray(data, b);
            wbIm.sub(wbRe).mul(w).intoArray(data, b + bins);
        }
    }

    @Override
    void splitInFour(float[] data, int at, int quarter, int from, int to) {
        float[] w = roots.butterflies;
        int im = bins;
        int shift = Integer.numberOfTrailingZeros(quarter);
        int firstPiece = (bins / 4) >> shift;
        for (int butterfly = from; butterfly < to; butterfly += LANES) {
            int piece = butterfly >> shift;
            int root = TwiddleFactors.STRIDE * (firstPiece + piece);
            int a = at + butterfly + 3 * quarter * piece;
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;

            // Turn the quarters b, c and d by w, w^2 and w^3.
            FloatVector xRe = fromArray(FLOATS, data, b);
            FloatVector xIm = fromArray(FLOATS, data, b + im);
            FloatVector wRe = broadcast(FLOATS, w[root]);
            FloatVector wIm = broadcast(FLOATS, w[root + 1]);
            FloatVector bRe = xRe.mul(wRe).sub(xIm.mul(wIm));
            FloatVector bIm = xRe.fma(wIm, xIm.mul(wRe));
            xRe = fromArray(FLOATS, data, c);
            xIm = fromArray(FLOATS, data, c + im);
            wRe = broadcast(FLOATS, w[root + 2]);
            wIm = broadcast(FLOATS, w[root + 3]);
            FloatVector cRe = xRe.mul(wRe).sub(xIm.mul(wIm));
            FloatVector cIm = xRe.fma(wIm, xIm.mul(wRe));
            xRe = fromArray(FLOATS, data, d);
            xIm = fromArray(FLOATS, data, d + im);
            wRe = broadcast(FLOATS, w[root + 4]);
            wIm = broadcast(FLOATS, w[root + 5]);
            FloatVector dRe = xRe.mul(wRe).sub(xIm.mul(wIm));
            FloatVector dIm = xRe.fma(wIm, xIm.mul(wRe));

            // A four-point DFT: (a + c) +- (b + d), then (a - c) +- i (b - d).
            FloatVector aRe = fromArray(FLOATS, data, a);
            FloatVector aIm = fromArray(FLOATS, data, a + im);
            FloatVector evenRe = aRe.add(cRe);
            FloatVector evenIm = aIm.add(cIm);
            FloatVector oddRe = bRe.add(dRe);
            FloatVector oddIm = bIm.add(dIm);
            evenRe.add(oddRe).intoArray(data, a);
            evenIm.add(oddIm).intoArray(data, a + im);
            evenRe.sub(oddRe).intoArray(data, b);
            evenIm.sub(oddIm).intoArray(data, b + im);
            evenRe = aRe.sub(cRe);
            evenIm = aIm.sub(cIm);
            oddRe = bRe.sub(dRe);
            oddIm = bIm.sub(dIm);
            evenRe.sub(oddIm).intoArray(data, c);
            evenIm.add(oddRe).intoArray(data, c + im);
            evenRe.add(oddIm).intoArray(data, d);
            evenIm.sub(oddRe).intoArray(data, d + im);
        }
    }

    @Override
    void joinFour(float[] data, int at, int quarter, int from, int to) {
        float[] w = roots.butterflies;
        int im = bins;
        int shift = Integer.numberOfTrailingZeros(quarter);
        int firstPiece = (bins / 4) >> shift;
        for (int butterfly = from; butterfly < to; butterfly += LANES) {
            int piece = butterfly >> shift;
            int root = TwiddleFactors.STRIDE * (firstPiece + piece);
            int a = at + butterfly + 3 * quarter * piece;
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;

            // The first half of the inverse four-point DFT gives back a + c, b + d, a - c and b - d.
            FloatVector xRe = fromArray(FLOATS, data, a);
            FloatVector xIm = fromArray(FLOATS, data, a + im);
            FloatVector yRe = fromArray(FLOATS, data, b);
            FloatVector yIm = fromArray(FLOATS, data, b + im);
            FloatVector evenSumRe = xRe.add(yRe);
            FloatVector evenSumIm = xIm.add(yIm);
            FloatVector oddSumRe = xRe.sub(yRe);
            FloatVector oddSumIm = xIm.sub(yIm);
            xRe = fromArray(FLOATS, data, c);
            xIm = fromArray(FLOATS, data, c + im);
            yRe = fromArray(FLOATS, data, d);
            yIm = fromArray(FLOATS, data, d + im);
            FloatVector evenGapRe = xRe.add(yRe);
            FloatVector evenGapIm = xIm.add(yIm);
            FloatVector oddGapRe = xIm.sub(yIm);
            FloatVector oddGapIm = yRe.sub(xRe);

            // The second half parts them, and b, c and d are turned back.
            evenSumRe.add(evenGapRe).intoArray(data, a);
            evenSumIm.add(evenGapIm).intoArray(data, a + im);
            xRe = oddSumRe.add(oddGapRe);
            xIm = oddSumIm.add(oddGapIm);
            FloatVector wRe = broadcast(FLOATS, w[root]);
            FloatVector wIm = broadcast(FLOATS, w[root + 1]);
            xRe.fma(wRe, xIm.mul(wIm)).intoArray(data, b);
            xIm.mul(wRe).sub(xRe.mul(wIm)).intoArray(data, b + im);
            xRe = evenSumRe.sub(evenGapRe);
            xIm = evenSumIm.sub(evenGapIm);
            wRe = broadcast(FLOATS, w[root + 2]);
            wIm = broadcast(FLOATS, w[root + 3]);
            xRe.fma(wRe, xIm.mul(wIm)).intoArray(data, c);
            xIm.mul(wRe).sub(xRe.mul(wIm)).intoArray(data, c + im);
            xRe = oddSumRe.sub(oddGapRe);
            xIm = oddSumIm.sub(oddGapIm);
            wRe = broadcast(FLOATS, w[root + 4]);
            wIm = broadcast(FLOATS, w[root + 5]);
            xRe.fma(wRe, xIm.mul(wIm)).intoArray(data, d);
            xIm.mul(wRe).sub(xRe.mul(wIm)).intoArray(data, d + im);
        }
    }

    @Override
    void forwardLeaves(float[] data, int at, int from, int to) {
        VectorLeaves.forward(data, at, bins, roots.twists, roots.twistsAt, from, to);
    }

    @Override
    void inverseLeaves(float[] data, int at, int from, int to) {
        VectorLeaves.inverse(data, at, bins, roots.twists, roots.twistsAt, from, to);
    }
}
