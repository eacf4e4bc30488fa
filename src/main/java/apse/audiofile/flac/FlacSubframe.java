package apse.audiofile.flac;

import apse.audiofile.decode.BadAudioException;
import java.io.IOException;
import java.util.Arrays;

/**
 * One channel of one FLAC frame (RFC 9639, section 9.2). Samples are longs because a side channel of 32-bit audio has
 * 33 bits, and a prediction from 20-bit audio can already overflow an int.
 */
final class FlacSubframe {
    private static final int CONSTANT = 0;
    private static final int VERBATIM = 1;
    private static final int FIRST_FIXED = 8;
    private static final int FIRST_LINEAR = 32;
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private FlacSubframe() {}

    static void decode(FlacBits bits, int depth, long[] samples, int count) throws IOException {
        int type = bits.field(7);
        long wasted = bits.field(1) == 0 ? 0 : bits.unary() + 1;
        require(type < 2 * FIRST_LINEAR && wasted < depth);
        int width = depth - (int) wasted;
        if (type == CONSTANT) {
            Arrays.fill(samples, 0, count, bits.signed(width));
        } else if (type == VERBATIM) {
            readPlain(bits, width, samples, 0, count);
        } else {
            decodePredicted(bits, type, width, samples, count);
        }
        for (int i = 0; i < count; i++) {
            samples[i] <<= wasted;
        }
    }

    static void require(boolean valid) throws BadAudioException {
        if (!valid) {
            throw new BadAudioException("a FLAC frame is damaged");
        }
    }

    private static void decodePredicted(FlacBits bits, int type, int width, long[] samples, int count)
            throws IOException {
        boolean linear = type >= FIRST_LINEAR;
        int order = linear ? type - FIRST_LINEAR + 1 : type - FIRST_FIXED;
        require(order >= 0 && order <= count && (linear || order < FIXED_PREDICTORS.length));
        readPlain(bits, width, samples, 0, order);
        long[] weights = linear ? new long[order] : FIXED_PREDICTORS[order];
        int shift = 0;
        if (linear) {
            int precision = bits.field(4) + 1;
            shift = bits.field(5);
            readPlain(bits, precision, weights, 0, order);
        }
        readResidual(bits, order, samples, count);
        for (int i = order; i < count; i++) {
            long prediction = 0;
            for (int back = 0; back < order; back++) {
                prediction += weights[back] * samples[i - 1 - back];
            }
            samples[i] += prediction >> shift;
        }
    }

    private static void readResidual(FlacBits bits, int order, long[] samples, int count) throws IOException {
        int method = bits.field(2);
        int partitionLength = count >> bits.field(4);
        require(method < 2 && partitionLength >= Math.max(1, order) && count % partitionLength == 0);
        int parameterBits = 4 + method;
        int escape = (1 << parameterBits) - 1;
        for (int from = order, to = partitionLength; to <= count; from = to, to += partitionLength) {
            int parameter = bits.field(parameterBits);
            if (parameter == escape) {
                readPlain(bits, bits.field(5), samples, from, to);
                continue;
            }
            for (int i = from; i < to; i++) {
                long folded = bits.unary() << parameter | bits.unsigned(parameter);
                samples[i] = (folded >>> 1) ^ -(folded & 1);
            }
        }
    }

    private static void readPlain(FlacBits bits, int width, long[] into, int from, int to) throws IOException {
        for (int i = from; i < to; i++) {
            into[i] = bits.signed(width);
        }
    }
}
