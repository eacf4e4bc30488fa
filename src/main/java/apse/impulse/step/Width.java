package apse.impulse.step;

/** Narrows or widens a pair of channels. */
public final class Width {
    private Width() {}

    /** Keeps the sum of the sides, and multiplies their difference by {@code width}. */
    public static float[][] apply(float[] left, float[] right, double width) {
        if (width == 1) {
            return new float[][] {left, right};
        }
        float own = (float) (1 + width) / 2;
        float other = (float) (1 - width) / 2;
        float[][] pair = new float[2][left.length];
        for (int i = 0; i < left.length; i++) {
            pair[0][i] = own * left[i] + other * right[i];
            pair[1][i] = own * right[i] + other * left[i];
        }
        return pair;
    }
}
