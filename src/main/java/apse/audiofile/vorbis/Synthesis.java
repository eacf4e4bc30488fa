package apse.audiofile.vorbis;

import java.util.HashMap;
import java.util.Map;
import org.jtransforms.fft.FloatFFT_1D;

/** Turns the spectra of successive blocks into samples: an inverse MDCT, then a windowed overlap. */
final class Synthesis {
    private final Map<Integer, Transform> transforms = new HashMap<>();
    private final float[][] previous;
    private final float[][] output;
    private float[] spare = new float[VorbisHeaders.LONGEST_BLOCK];
    private int previousBins;

    Synthesis(int channels) {
        this.previous = new float[channels][VorbisHeaders.LONGEST_BLOCK];
        this.output = new float[channels][VorbisHeaders.LONGEST_BLOCK / 2];
    }

    /** The frames between the middles of two blocks; the first block has none before it and yields none. */
    static int framesBetween(int previousBins, int bins) {
        return previousBins == 0 ? 0 : (previousBins + bins) / 2;
    }

    float[][] output() {
        return output;
    }

    /** Adds a block, and says how many frames of {@link #output} it completed. */
    int add(float[][] spectra) {
        int bins = spectra[0].length;
        for (int channel = 0; channel < spectra.length; channel++) {
            float[] current = spare;
            transform(bins).invert(spectra[channel], current);
            if (previousBins > 0) {
                overlap(previous[channel], current, bins, output[channel]);
            }
            spare = previous[channel];
            previous[channel] = current;
        }
        int frames = framesBetween(previousBins, bins);
        previousBins = bins;
        return frames;
    }

    /** Blocks of unequal size cross over along the shorter one's slope. */
    private void overlap(float[] earlier, float[] later, int bins, float[] into) {
        float[] slope = transform(Math.min(previousBins, bins)).slope;
        int earlierAlone = (previousBins - slope.length) / 2;
        int laterAlone = (bins - slope.length) / 2;
        System.arraycopy(earlier, previousBins, into, 0, earlierAlone);
        for (int i = 0; i < slope.length; i++) {
            into[earlierAlone + i] = earlier[previousBins + earlierAlone + i] * slope[slope.length - 1 - i]
                    + later[laterAlone + i] * slope[i];
        }
        System.arraycopy(later, laterAlone + slope.length, into, earlierAlone + slope.length, laterAlone);
    }

    private Transform transform(int bins) {
        return transforms.computeIfAbsent(bins, Transform::new);
    }

    /** The inverse MDCT of one size: a DCT-IV, by a complex FFT of half its length between two rotations. */
    private static final class Transform {
        private final int bins;
        private final FloatFFT_1D fft;
        private final float[] cos;
        private final float[] sin;
        private final float[] work;
        private final float[] slope;

        Transform(int bins) {
            this.bins = bins;
            this.fft = new FloatFFT_1D(bins / 2);
            this.cos = new float[bins / 2];
            this.sin = new float[bins / 2];
            this.work = new float[bins];
            this.slope = new float[bins];
            for (int i = 0; i < bins / 2; i++) {
                cos[i] = (float) Math.cos(Math.PI * (i + 0.125) / bins);
                sin[i] = (float) Math.sin(Math.PI * (i + 0.125) / bins);
            }
            for (int i = 0; i < bins; i++) {
                slope[i] = (float) Math.sin(Math.PI / 2 * Math.pow(Math.sin(Math.PI / 2 * (i + 0.5) / bins), 2));
            }
        }

        void invert(float[] spectrum, float[] block) {
            for (int i = 0; i < bins / 2; i++) {
                float real = spectrum[2 * i];
                float imaginary = spectrum[bins - 1 - 2 * i];
                work[2 * i] = real * cos[i] + imaginary * sin[i];
                work[2 * i + 1] = imaginary * cos[i] - real * sin[i];
            }
            fft.complexForward(work);
            for (int i = 0; i < bins / 2; i++) {
                unfold(2 * i, work[2 * i] * cos[i] + work[2 * i + 1] * sin[i], block);
                unfold(bins - 1 - 2 * i, work[2 * i] * sin[i] - work[2 * i + 1] * cos[i], block);
            }
        }

        /** Each value of the DCT-IV appears twice in the block, which is odd in one half and even in the other. */
        private void unfold(int index, float value, float[] block) {
            int half = bins / 2;
            block[3 * half - 1 - index] = -value;
            if (index < half) {
                block[3 * half + index] = -value;
            } else {
                block[index - half] = value;
            }
        }
    }
}
