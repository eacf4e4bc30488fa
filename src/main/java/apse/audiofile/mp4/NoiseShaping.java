package apse.audiofile.mp4;

import net.sourceforge.jaad.aac.SampleRate;
import net.sourceforge.jaad.aac.syntax.BitStream;
import net.sourceforge.jaad.aac.syntax.ICSInfo;
import net.sourceforge.jaad.aac.syntax.ICStream;
import net.sourceforge.jaad.aac.tools.TNS;

/** Applies the temporal noise shaping that JAAD only parses: all-pole filters that run along the spectrum. */
final class NoiseShaping extends TNS {
    private static final int SHORT_WINDOW = 128;

    private final TNS parsed;
    private final int[] filters;
    private final int[][] bands;
    private final int[][] orders;
    private final boolean[][] downwards;
    private final float[][][] reflections;

    NoiseShaping(TNS parsed) {
        this.parsed = parsed;
        filters = (int[]) JaadRepairs.get(parsed, "nFilt");
        bands = (int[][]) JaadRepairs.get(parsed, "length");
        orders = (int[][]) JaadRepairs.get(parsed, "order");
        downwards = (boolean[][]) JaadRepairs.get(parsed, "direction");
        reflections = (float[][][]) JaadRepairs.get(parsed, "coef");
    }

    @Override
    public void decode(BitStream in, ICSInfo info) {
        parsed.decode(in, info);
    }

    @Override
    public void process(ICStream channel, float[] spectrum, SampleRate rate, boolean unused) {
        ICSInfo info = channel.getInfo();
        int highest = Math.min(info.getMaxSFB(), rate.getNominal().getMaximalTNS_SFB(info.isEightShortFrame()));
        for (int window = 0; window < info.getWindowCount(); window++) {
            int top = info.getSWBCount();
            for (int i = 0; i < filters[window]; i++) {
                int bottom = Math.max(0, top - bands[window][i]);
                int from = window * SHORT_WINDOW + info.getSWBOffsets()[Math.min(bottom, highest)];
                int to = window * SHORT_WINDOW + info.getSWBOffsets()[Math.min(top, highest)];
                double[] poles = denominator(reflections[window][i], orders[window][i]);
                boolean down = downwards[window][i];
                filter(spectrum, down ? to - 1 : from, down ? -1 : 1, to - from, poles);
                top = bottom;
            }
        }
    }

    /** The step-up recursion. JAAD stores the reflection coefficients negated. */
    private static double[] denominator(float[] reflections, int order) {
        double[] taps = new double[order];
        for (int m = 0; m < order; m++) {
            double[] before = taps.clone();
            taps[m] = -reflections[m];
            for (int i = 0; i < m; i++) {
                taps[i] += taps[m] * before[m - 1 - i];
            }
        }
        return taps;
    }

    private static void filter(float[] spectrum, int first, int step, int count, double[] taps) {
        for (int n = 0, at = first; n < count; n++, at += step) {
            double sum = spectrum[at];
            for (int i = 1; i <= Math.min(n, taps.length); i++) {
                sum -= taps[i - 1] * spectrum[at - i * step];
            }
            spectrum[at] = (float) sum;
        }
    }
}
