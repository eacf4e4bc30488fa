package apse.app.record.offline;

import java.util.Arrays;

/** Complex numbers in a square of rows. */
record Grid(float[][] re, float[][] im) {
    Grid(int side) {
        this(new float[side][side], new float[side][side]);
    }

    void clear(int row) {
        Arrays.fill(re[row], 0);
        Arrays.fill(im[row], 0);
    }

    /** Adds the product of two grids, in one row. */
    void addProduct(Grid x, Grid y, int row) {
        RowLoops.addProducts(re[row], x.re[row], y.re[row], -1, x.im[row], y.im[row]);
        RowLoops.addProducts(im[row], x.re[row], y.im[row], 1, x.im[row], y.re[row]);
    }

    void transposeInto(Grid other) {
        for (int row = 0; row < re.length; row += 8) {
            transposeEightRows(re, row, other.re);
            transposeEightRows(im, row, other.im);
        }
    }

    private static void transposeEightRows(float[][] from, int row, float[][] to) {
        float[] a = from[row];
        float[] b = from[row + 1];
        float[] c = from[row + 2];
        float[] d = from[row + 3];
        float[] e = from[row + 4];
        float[] f = from[row + 5];
        float[] g = from[row + 6];
        float[] h = from[row + 7];
        for (int column = 0; column < to.length; column++) {
            float[] target = to[column];
            target[row] = a[column];
            target[row + 1] = b[column];
            target[row + 2] = c[column];
            target[row + 3] = d[column];
            target[row + 4] = e[column];
            target[row + 5] = f[column];
            target[row + 6] = g[column];
            target[row + 7] = h[column];
        }
    }
}
