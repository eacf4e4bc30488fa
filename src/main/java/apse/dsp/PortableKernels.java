package apse.dsp;

import java.util.Optional;

/** The kernels in plain loops, for any JVM. */
final class PortableKernels extends Kernels {
    private final String reason;

    PortableKernels(String reason) {
        this.reason = reason;
    }

    @Override
    public String name() {
        return "portable";
    }

    @Override
    public Optional<String> fallbackReason() {
        return Optional.of(reason);
    }

    @Override
    public Fft fft(int bins) {
        return new PortableFft(bins);
    }

    @Override
    public void sanitize(float[] samples, int at, int count) {
        for (int i = at; i < at + count; i++) {
            float size = Math.abs(samples[i]);
            samples[i] = size >= QUIETEST && size <= LOUDEST ? samples[i] : 0;
        }
    }

    @Override
    public void add(float[] source, int sourceAt, float[] sum, int sumAt, int count) {
        for (int i = 0; i < count; i++) {
            sum[sumAt + i] += source[sourceAt + i];
        }
    }

    @Override
    public void fir(
            float[] taps, int tapsAt, int tapCount, float[] input, int inputAt, float[] sum, int sumAt, int frames) {
        // Four outputs at once, so that no addition waits for the one before.
        for (int i = 0; i < frames; i += 4) {
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int k = 0; k < tapCount; k++) {
                float tap = taps[tapsAt + k];
                int x = inputAt + i - k;
                sum0 += tap * input[x];
                sum1 += tap * input[x + 1];
                sum2 += tap * input[x + 2];
                sum3 += tap * input[x + 3];
            }
            sum[sumAt + i] += sum0;
            sum[sumAt + i + 1] += sum1;
            sum[sumAt + i + 2] += sum2;
            sum[sumAt + i + 3] += sum3;
        }
    }

    @Override
    int lanes() {
        return 1;
    }

    @Override
    void multiply(DelayLine line, DelayLine.Use use, Spectra filters, float[] sum, int at, int from, int to) {
        float[] x = line.spectra.pageOf(from);
        float[] h = filters.pageOf(from);
        int row = line.spectra.rowOf(from);
        int hRow = filters.rowOf(from);
        for (int bin = from; bin < to; bin++, row += 2 * filters.slots, hRow += 2 * filters.slots) {
            int xAt = row + 2 * line.newest;
            float re = sum[at + bin];
            float im = sum[at + bin + filters.bins];
            if (use == DelayLine.Use.PUSH) {
                x[xAt] = re;
                x[xAt + 1] = im;
                re = 0;
                im = 0;
            }
            for (int hAt = hRow; hAt < hRow + 2 * line.filled; hAt += 2) {
                re += x[xAt] * h[hAt] - x[xAt + 1] * h[hAt + 1];
                im += x[xAt] * h[hAt + 1] + x[xAt + 1] * h[hAt];
                xAt = xAt + 2 == row + 2 * filters.slots ? row : xAt + 2;
            }
            sum[at + bin] = re;
            sum[at + bin + filters.bins] = im;
        }
    }
}
