package apse.dsp;

import static apse.dsp.VectorKernels.FLOATS;
import static apse.dsp.VectorKernels.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.function.DoubleUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The leaves of {@link VectorFft}: a radix-2 DFT across the lanes of one vector, kept in registers.
 *
 * <p>Each stage pairs the lanes that are 8, 4, 2 or 1 apart. The lower lane of a pair gets the sum and the upper one
 * the difference, which is then turned by its twiddle factor. Narrow vectors skip the first stages.
 */
final class VectorLeaves {
    private static final VectorShuffle<Float> PARTNER_8 = partners(8);
    private static final VectorShuffle<Float> PARTNER_4 = partners(4);
    private static final VectorShuffle<Float> PARTNER_2 = partners(2);
    private static final VectorShuffle<Float> PARTNER_1 = partners(1);
    private static final FloatVector SIGN_8 = signs(8);
    private static final FloatVector SIGN_4 = signs(4);
    private static final FloatVector SIGN_2 = signs(2);
    private static final FloatVector SIGN_1 = signs(1);
    private static final FloatVector COS_8 = twiddles(8, Math::cos);
    private static final FloatVector SIN_8 = twiddles(8, Math::sin);
    private static final FloatVector COS_4 = twiddles(4, Math::cos);
    private static final FloatVector SIN_4 = twiddles(4, Math::sin);
    private static final FloatVector COS_2 = twiddles(2, Math::cos);
    private static final FloatVector SIN_2 = twiddles(2, Math::sin);

    private VectorLeaves() {}

    static void forward(float[] data, int at, int bins, float[] twists, int twistsAt, int from, int to) {
        for (int bin = from; bin < to; bin += LANES) {
            FloatVector twistRe = fromArray(FLOATS, twists, twistsAt + bin);
            FloatVector twistIm = fromArray(FLOATS, twists, twistsAt + bin + bins);
            FloatVector re = fromArray(FLOATS, data, at + bin);
            FloatVector im = fromArray(FLOATS, data, at + bin + bins);
            FloatVector turned = re.mul(twistRe).sub(im.mul(twistIm));
            im = re.fma(twistIm, im.mul(twistRe));
            re = turned;
            if (LANES > 8) {
                re = re.fma(SIGN_8, re.rearrange(PARTNER_8));
                im = im.fma(SIGN_8, im.rearrange(PARTNER_8));
                turned = re.mul(COS_8).sub(im.mul(SIN_8));
                im = re.fma(SIN_8, im.mul(COS_8));
                re = turned;
            }
            if (LANES > 4) {
                re = re.fma(SIGN_4, re.rearrange(PARTNER_4));
                im = im.fma(SIGN_4, im.rearrange(PARTNER_4));
                turned = re.mul(COS_4).sub(im.mul(SIN_4));
                im = re.fma(SIN_4, im.mul(COS_4));
                re = turned;
            }
            re = re.fma(SIGN_2, re.rearrange(PARTNER_2));
            im = im.fma(SIGN_2, im.rearrange(PARTNER_2));
            turned = re.mul(COS_2).sub(im.mul(SIN_2));
            im = re.fma(SIN_2, im.mul(COS_2));
            re = turned;
            re.fma(SIGN_1, re.rearrange(PARTNER_1)).intoArray(data, at + bin);
            im.fma(SIGN_1, im.rearrange(PARTNER_1)).intoArray(data, at + bin + bins);
        }
    }

    static void inverse(float[] data, int at, int bins, float[] twists, int twistsAt, int from, int to) {
        for (int bin = from; bin < to; bin += LANES) {
            FloatVector re = fromArray(FLOATS, data, at + bin);
            FloatVector im = fromArray(FLOATS, data, at + bin + bins);
            re = re.fma(SIGN_1, re.rearrange(PARTNER_1));
            im = im.fma(SIGN_1, im.rearrange(PARTNER_1));
            FloatVector turned = re.fma(COS_2, im.mul(SIN_2));
            im = im.mul(COS_2).sub(re.mul(SIN_2));
            re = turned;
            re = re.fma(SIGN_2, re.rearrange(PARTNER_2));
            im = im.fma(SIGN_2, im.rearrange(PARTNER_2));
            if (LANES > 4) {
                turned = re.fma(COS_4, im.mul(SIN_4));
                im = im.mul(COS_4).sub(re.mul(SIN_4));
                re = turned;
                re = re.fma(SIGN_4, re.rearrange(PARTNER_4));
                im = im.fma(SIGN_4, im.rearrange(PARTNER_4));
            }
            if (LANES > 8) {
                turned = re.fma(COS_8, im.mul(SIN_8));
                im = im.mul(COS_8).sub(re.mul(SIN_8));
                re = turned;
                re = re.fma(SIGN_8, re.rearrange(PARTNER_8));
                im = im.fma(SIGN_8, im.rearrange(PARTNER_8));
            }
            FloatVector twistRe = fromArray(FLOATS, twists, twistsAt + bin);
            FloatVector twistIm = fromArray(FLOATS, twists, twistsAt + bin + bins);
            re.fma(twistRe, im.mul(twistIm)).intoArray(data, at + bin);
            im.mul(twistRe).sub(re.mul(twistIm)).intoArray(data, at + bin + bins);
        }
    }

    private static VectorShuffle<Float> partners(int distance) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % LANES);
    }

    private static FloatVector signs(int distance) {
        float[] signs = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            signs[lane] = (lane & distance) == 0 ? 1 : -1;
        }
        return fromArray(FLOATS, signs, 0);
    }

    private static FloatVector twiddles(int distance, DoubleUnaryOperator part) {
        float[] parts = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            double angle = (lane & distance) == 0 ? 0 : Math.PI * (lane % distance) / distance;
            // Rounded, so that the cosine of a right angle is zero and breeds no denormals.
            parts[lane] = (float) (Math.rint(part.applyAsDouble(angle) * 1e12) / 1e12);
        }
        return fromArray(FLOATS, parts, 0);
    }
}
