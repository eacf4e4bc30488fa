package apse.dsp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The roots of unity for one size of {@link Fft}.
 *
 * <p>Pieces are numbered as in a binary heap. Piece 1 is the whole, modulo x^n - i. If piece k is modulo x^m - c, its
 * halves 2k and 2k + 1 have the two square roots of c in place of c.
 */
final class TwiddleFactors {
    /** The floats for each piece in {@link #butterflies}. */
    static final int STRIDE = 6;

    /** Both parts of the square root of i. */
    static final float ROOT_OF_I = (float) Math.sqrt(0.5);

    /** Larger tables, of many megabytes, go when their engine goes. */
    private static final int MOST_CACHED_BINS = 1 << 19;

    private static final Map<List<Integer>, TwiddleFactors> CACHE = new HashMap<>();

    /** For the cached tables alone: in an array shared with engines, one of them would keep all the rest alive. */
    private static final Arena LASTING = new Arena(0);

    /** For each piece that is split in four: w, w^2 and w^3, real part first, where w^4 = c. */
    final float[] butterflies;

    /** For coefficient j of each leaf: r^j, where r^leaf = c. Laid out like a spectrum at {@link #twistsAt}. */
    final float[] twists;

    final int twistsAt;

    private TwiddleFactors(int bins, int leaf, Arena arena) {
        int leaves = bins / leaf;
        butterflies = Arena.array(STRIDE * leaves / 2);
        for (int piece = 1; piece < leaves / 2; piece++) {
            int at = STRIDE * piece;
            writePowers(angle(piece) / 4, 1, 3, butterflies, at, at + 1, 2);
        }
        Arena.Slice slice = arena.takeOwn(2L * bins);
        twists = slice.array();
        twistsAt = slice.start();
        for (int i = 0; i < leaves; i++) {
            int at = twistsAt + i * leaf;
            writePowers(angle(leaves + i) / leaf, 0, leaf - 1, twists, at, at + bins, 1);
        }
    }

    static synchronized TwiddleFactors of(int bins, int leaf) {
        return bins > MOST_CACHED_BINS
                ? new TwiddleFactors(bins, leaf, new Arena(0))
                : CACHE.computeIfAbsent(List.of(bins, leaf), key -> new TwiddleFactors(bins, leaf, LASTING));
    }

    /** The angle of a piece's c. Each step down halves it, and a step to the right adds half a turn. */
    private static double angle(int piece) {
        int depth = 31 - Integer.numberOfLeadingZeros(piece);
        long rightSteps = Integer.toUnsignedLong(Integer.reverse(piece)) >>> (32 - depth);
        return (Math.PI / 2 + 2 * Math.PI * rightSteps) / (1 << depth);
    }

    private static void writePowers(double angle, int first, int last, float[] table, int reAt, int imAt, int stride) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double re = 1;
        double im = 0;
        for (int power = 0; power <= last; power++) {
            if (power >= first) {
                table[reAt + (power - first) * stride] = (float) re;
                table[imAt + (power - first) * stride] = (float) im;
            }
            double nextRe = re * cos - im * sin;
            im = re * sin + im * cos;
            re = nextRe;
        }
    }
}
