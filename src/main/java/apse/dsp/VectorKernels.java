package apse.dsp;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;

import java.util.Optional;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the CPU's widest vectors.
 *
 * <p>No vector is ever passed to or returned from a method of ours: wherever the JIT chose not to inline such a method,
 * the vector would be allocated on the heap.
 */
final class VectorKernels extends Kernels {
    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > WIDEST ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final int LANES = FLOATS.length();

    @Override
    public String name() {
        return "vector-" + FLOATS.vectorBitSize();
    }

    @Override
    public Optional<String> fallbackReason() {
        return Optional.empty();
    }

    @Override
    public Fft fft(int bins) {
        return new VectorFft(bins);
    }

    @Override
    public void sanitize(float[] samples, int at, int count) {
        for (int i = at; i < at + count; i += LANES) {
            FloatVector x = fromArray(FLOATS, samples, i);
            FloatVector size = x.abs();
            FloatVector audible = zero(FLOATS).blend(x, size.compare(VectorOperators.GE, QUIETEST));
            audible.blend(zero(FLOATS), size.compare(VectorOperators.GT, LOUDEST))
                    .intoArray(samples, i);
        }
    }

    @Override
    public void add(float[] source, int sourceAt, float[] sum, int sumAt, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(FLOATS, sum, sumAt + i)
                    .add(fromArray(FLOATS, source, sourceAt + i))
                    .intoArray(sum, sumAt + i);
        }
    }

    @Override
    public void fir(
            float[] taps, int tapsAt, int tapCount, float[] input, int inputAt, float[] sum, int sumAt, int frames) {
        for (int i = 0; i < frames; i += 4 * LANES) {
            firFourVectors(taps, tapsAt, tapCount, input, inputAt + i, sum, sumAt + i);
        }
    }

    /**
     * Taps that are a vector apart meet the same input vectors, so four such taps cost seven loads and not sixteen. Each
     * output has two sums, so that no multiply-add waits for the one before.
     */
    private static void firFourVectors(
            float[] taps, int tapsAt, int tapCount, float[] input, int inputAt, float[] sum, int sumAt) {
        FloatVector even0 = zero(FLOATS);
        FloatVector even1 = zero(FLOATS);
        FloatVector even2 = zero(FLOATS);
        FloatVector even3 = zero(FLOATS);
        FloatVector odd0 = zero(FLOATS);
        FloatVector odd1 = zero(FLOATS);
        FloatVector odd2 = zero(FLOATS);
        FloatVector odd3 = zero(FLOATS);
        for (int group = 0; group < tapCount / 4; group++) {
            int k = group + 3 * (group & -LANES);
            FloatVector tap0 = broadcast(FLOATS, taps[tapsAt + k]);
            FloatVector tap1 = broadcast(FLOATS, taps[tapsAt + k + LANES]);
            FloatVector tap2 = broadcast(FLOATS, taps[tapsAt + k + 2 * LANES]);
            FloatVector tap3 = broadcast(FLOATS, taps[tapsAt + k + 3 * LANES]);
            FloatVector x = fromArray(FLOATS, input, inputAt - k - 3 * LANES);
            odd0 = x.fma(tap3, odd0);
            x = fromArray(FLOATS, input, inputAt - k - 2 * LANES);
            even0 = x.fma(tap2, even0);
            odd1 = x.fma(tap3, odd1);
            x = fromArray(FLOATS, input, inputAt - k - LANES);
            odd0 = x.fma(tap1, odd0);
            even1 = x.fma(tap2, even1);
            odd2 = x.fma(tap3, odd2);
            x = fromArray(FLOATS, input, inputAt - k);
            even0 = x.fma(tap0, even0);
            odd1 = x.fma(tap1, odd1);
            even2 = x.fma(tap2, even2);
            odd3 = x.fma(tap3, odd3);
            x = fromArray(FLOATS, input, inputAt - k + LANES);
            even1 = x.fma(tap0, even1);
            odd2 = x.fma(tap1, odd2);
            even3 = x.fma(tap2, even3);
            x = fromArray(FLOATS, input, inputAt - k + 2 * LANES);
            even2 = x.fma(tap0, even2);
            odd3 = x.fma(tap1, odd3);
            x = fromArray(FLOATS, input, inputAt - k + 3 * LANES);
            even3 = x.fma(tap0, even3);
        }
        even0.add(odd0).add(fromArray(FLOATS, sum, sumAt)).intoArray(sum, sumAt);
        even1.add(odd1).add(fromArray(FLOATS, sum, sumAt + LANES)).intoArray(sum, sumAt + LANES);
        even2.add(odd2).add(fromArray(FLOATS, sum, sumAt + 2 * LANES)).intoArray(sum, sumAt + 2 * LANES);
        even3.add(odd3).add(fromArray(FLOATS, sum, sumAt + 3 * LANES)).intoArray(sum, sumAt + 3 * LANES);
    }

    @Override
    int lanes() {
        return LANES;
    }

    @Override
    void multiply(DelayLine line, DelayLine.Use use, Spectra filters, float[] sum, int at, int from, int to) {
        float[] x = line.spectra.pageOf(from);
        float[] h = filters.pageOf(from);
        int bins = filters.bins;
        int rowLength = 2 * LANES * filters.slots;
        int newest = 2 * LANES * line.newest;
        int filled = 2 * LANES * line.filled;
        int row = line.spectra.rowOf(from);
        int hRow = filters.rowOf(from);
        for (int bin = from; bin < to; bin += LANES, row += rowLength, hRow += rowLength) {
            int xAt = row + newest;
            FloatVector reRe = fromArray(FLOATS, sum, at + bin);
            FloatVector reIm = fromArray(FLOATS, sum, at + bin + bins);
            FloatVector imRe = zero(FLOATS);
            FloatVector imIm = zero(FLOATS);
            if (use == DelayLine.Use.PUSH) {
                reRe.intoArray(x, xAt);
                reIm.intoArray(x, xAt + LANES);
                reRe = zero(FLOATS);
                reIm = zero(FLOATS);
            }
            for (int hAt = hRow; hAt < hRow + filled; hAt += 2 * LANES) {
                FloatVector xRe = fromArray(FLOATS, x, xAt);
                FloatVector xIm = fromArray(FLOATS, x, xAt + LANES);
                FloatVector hRe = fromArray(FLOATS, h, hAt);
                FloatVector hIm = fromArray(FLOATS, h, hAt + LANES);
                reRe = xRe.fma(hRe, reRe);
                reIm = xRe.fma(hIm, reIm);
                imRe = xIm.fma(hRe, imRe);
                imIm = xIm.fma(hIm, imIm);
                xAt += 2 * LANES;
                xAt = xAt == row + rowLength ? row : xAt;
            }
            reRe.sub(imIm).intoArray(sum, at + bin);
            reIm.add(imRe).intoArray(sum, at + bin + bins);
        }
    }
}
