package apse.app.record.offline;

import java.util.Arrays;

/**
 * A large transform made of a few tiny loops. It is slower than {@link apse.dsp.Fft} at full speed, but gets there in a
 * few hundredths of a second, where the Vector API takes most of a second.
 *
 * <p>The method is the same. A block of n samples is a polynomial modulo x^n - i, so that the first half of a product
 * lands in the real parts and the second half in the imaginary ones. Splitting the modulus again and again leaves each
 * row with one of its own. A twist gives all rows the same again, and once transposed they are split in the same way.
 */
final class GridFft {
    private final int side;
    private final Grid twists;
    private final Grid rows;

    /** Results are written here, and then change places with the row that they replace. */
    private final float[][] spare;

    /** The root with which each piece is split. Piece 1 is all rows, and piece k has the halves 2k and 2k + 1. */
    private final float[] rootRe;

    private final float[] rootIm;

    /** Transforms blocks of {@code side} times {@code side} samples; the side is a power of two from 8 up. */
    GridFft(int side) {
        this.side = side;
        twists = new Grid(side);
        rows = new Grid(side);
        spare = new float[2][side];
        rootRe = new float[side];
        rootIm = new float[side];
        double[] angles = new double[2 * side];
        angles[1] = Math.PI / 2;
        for (int piece = 1; piece < side; piece++) {
            double half = angles[piece] / 2;
            angles[2 * piece] = half;
            angles[2 * piece + 1] = half + Math.PI;
            rootRe[piece] = (float) Math.cos(half);
            rootIm[piece] = (float) Math.sin(half);
        }
        for (int row = 0; row < side; row++) {
            writePowers((angles[side + row] - angles[1]) / side, twists.re()[row], twists.im()[row]);
        }
    }

    /** The same transform, for another thread. */
    GridFft(GridFft other) {
        side = other.side;
        twists = other.twists;
        rootRe = other.rootRe;
        rootIm = other.rootIm;
        rows = new Grid(side);
        spare = new float[2][side];
    }

    private static void writePowers(double angle, float[] re, float[] im) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double powerRe = 1;
        double powerIm = 0;
        for (int i = 0; i < re.length; i++) {
            re[i] = (float) powerRe;
            im[i] = (float) powerIm;
            double next = powerRe * cos - powerIm * sin;
            powerIm = powerRe * sin + powerIm * cos;
            powerRe = next;
        }
    }

    void forward(float[] block, Grid spectrum) {
        for (int row = 0; row < side; row++) {
            System.arraycopy(block, row * side, rows.re()[row], 0, side);
            Arrays.fill(rows.im()[row], 0);
        }
        split(rows, 1, 0, side);
        twist(1);
        rows.transposeInto(spectrum);
        split(spectrum, 1, 0, side);
    }

    /**
     * Turns a product of spectra, which it spoils, into two blocks of samples, times the length of a block. The first,
     * plus {@code overlap}, goes to {@code block}; the second becomes the next overlap.
     */
    void inverse(Grid spectrum, float[] block, float[][] overlap) {
        join(spectrum, 1, 0, side);
        spectrum.transposeInto(rows);
        twist(-1);
        join(rows, 1, 0, side);
        for (int row = 0; row < side; row++) {
            RowLoops.add(rows.re()[row], overlap[row]);
            System.arraycopy(rows.re()[row], 0, block, row * side, side);
            System.arraycopy(rows.im()[row], 0, overlap[row], 0, side);
        }
    }

    /** Depth first, so that the later passes find their rows in the cache. */
    private void split(Grid grid, int piece, int first, int count) {
        int half = count / 2;
        for (int a = first, b = first + half; a < first + half; a++, b++) {
            splitRows(grid, a, b, rootRe[piece], rootIm[piece]);
        }
        if (half > 1) {
            split(grid, 2 * piece, first, half);
            split(grid, 2 * piece + 1, first + half, half);
        }
    }

    /** (a, b) becomes (a + wb, a - wb). */
    private void splitRows(Grid grid, int a, int b, float wRe, float wIm) {
        float[][] re = grid.re();
        float[][] im = grid.im();
        RowLoops.addWeighted(spare[0], re[a], re[b], wRe, im[b], -wIm);
        RowLoops.addWeighted(spare[1], im[a], re[b], wIm, im[b], wRe);
        RowLoops.mirror(re[b], spare[0], re[a]);
        RowLoops.mirror(im[b], spare[1], im[a]);
        swapIn(grid, a);
    }

    private void join(Grid grid, int piece, int first, int count) {
        int half = count / 2;
        if (half > 1) {
            join(grid, 2 * piece, first, half);
            join(grid, 2 * piece + 1, first + half, half);
        }
        for (int a = first, b = first + half; a < first + half; a++, b++) {
            joinRows(grid, a, b, rootRe[piece], rootIm[piece]);
        }
    }

    /** (a, b) becomes (a + b, (a - b) / w). */
    private void joinRows(Grid grid, int a, int b, float wRe, float wIm) {
        float[][] re = grid.re();
        float[][] im = grid.im();
        RowLoops.weighGaps(spare[0], re[a], re[b], wRe, im[a], im[b], wIm);
        RowLoops.weighGaps(spare[1], re[a], re[b], -wIm, im[a], im[b], wRe);
        RowLoops.add(re[a], re[b]);
        RowLoops.add(im[a], im[b]);
        swapIn(grid, b);
    }

    private void twist(float direction) {
        for (int row = 0; row < side; row++) {
            float[] re = rows.re()[row];
            float[] im = rows.im()[row];
            Arrays.fill(spare[0], 0);
            Arrays.fill(spare[1], 0);
            RowLoops.addProducts(spare[0], re, twists.re()[row], -direction, im, twists.im()[row]);
            RowLoops.addProducts(spare[1], im, twists.re()[row], direction, re, twists.im()[row]);
            swapIn(rows, row);
        }
    }

    private void swapIn(Grid grid, int row) {
        float[] re = grid.re()[row];
        float[] im = grid.im()[row];
        grid.re()[row] = spare[0];
        grid.im()[row] = spare[1];
        spare[0] = re;
        spare[1] = im;
    }
}
