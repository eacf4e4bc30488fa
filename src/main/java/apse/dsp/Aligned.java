package apse.dsp;

/**
 * Float arrays in which a vector does not straddle two cache lines, which would double the cost of loading or storing
 * it.
 *
 * <p>Java has no way to ask for alignment, but ZGC starts every object above 256 KiB on a cache line, and keeps it so
 * when it moves the object. With other collectors the arrays work all the same, more slowly.
 */
public final class Aligned {
    /** The first index to use: with the 16-byte array header, 12 floats fill a 64-byte line. */
    public static final int START = 12;

    private static final int LEAST_FLOATS = 256 * 1024 / Float.BYTES;

    private Aligned() {}

    /** Zeros, with room for {@code count} floats from {@link #START} on. */
    public static float[] floats(long count) {
        if (count > Integer.MAX_VALUE - 2 * START) {
            throw new OutOfMemoryError("No array holds " + count + " samples");
        }
        return new float[START + Math.max((int) count, LEAST_FLOATS)];
    }
}
