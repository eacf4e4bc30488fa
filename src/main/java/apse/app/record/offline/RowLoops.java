package apse.app.record.offline;

/** The loops over a row of a {@link Grid}. Each writes only one array, or JDK 25 would not make full vectors of it. */
final class RowLoops {
    private RowLoops() {}

    static void add(float[] sum, float[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i];
        }
    }

    static void addWeighted(float[] to, float[] a, float[] b, float bWeight, float[] c, float cWeight) {
        for (int i = 0; i < to.length; i++) {
            to[i] = a[i] + (b[i] * bWeight + c[i] * cWeight);
        }
    }

    /** From {@code centre} plus something, makes {@code centre} minus the same. */
    static void mirror(float[] to, float[] from, float[] centre) {
        for (int i = 0; i < to.length; i++) {
            to[i] = centre[i] + centre[i] - from[i];
        }
    }

    static void weighGaps(float[] to, float[] a, float[] b, float abWeight, float[] c, float[] d, float cdWeight) {
        for (int i = 0; i < to.length; i++) {
            to[i] = (a[i] - b[i]) * abWeight + (c[i] - d[i]) * cdWeight;
        }
    }

    static void addProducts(float[] sum, float[] a, float[] b, float sign, float[] c, float[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i] + sign * c[i] * d[i];
        }
    }
}
