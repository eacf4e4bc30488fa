package apse.dsp;

/**
 * Hands out zeroed memory that starts on a cache line. A vector that straddles two lines costs twice as much to load or
 * store.
 *
 * <p>Java has no way to ask for alignment, but ZGC starts every object above 256 KiB on a line, and keeps it so when it
 * moves the object. Hence slices of one large array, which also spares the heap the rounding of many. With other
 * collectors everything works the same, more slowly.
 */
public final class Arena {
    /** The floats of {@code array} from {@code start} on. */
    public record Slice(float[] array, int start) {}

    /** With the 16-byte array header, 12 floats fill a 64-byte line. */
    static final int FIRST = 12;

    private static final int LINE = 16;
    private static final int SMALLEST_ARRAY = 256 * 1024 / Float.BYTES;

    /**
     * ZGC moves objects of up to 4 MiB, and the first thread to touch one does the copying. Arrays that would take the
     * audio thread long to copy are therefore made too large to be moved.
     */
    private static final int UNMOVED_ARRAY = 4 * 1024 * 1024 / Float.BYTES;

    private static final int QUICKLY_MOVED_ARRAY = 2 * SMALLEST_ARRAY;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 2 * LINE;

    private float[] array = {};
    private int used;
    private long expected;

    /** Expects to hand out this many floats in all. It gives more if asked, from further arrays. */
    public Arena(long expected) {
        this.expected = expected;
    }

    /** A slice with an array to itself. */
    public static Slice slice(long floats) {
        return new Arena(floats).take(floats);
    }

    public Slice take(long floats) {
        long size = (floats + LINE - 1) / LINE * LINE;
        if (size > LARGEST_ARRAY) {
            throw new OutOfMemoryError("No array holds " + floats + " samples");
        }
        if (size > array.length - used) {
            long wanted = expected > LARGEST_ARRAY ? size : Math.max(size, expected);
            int least = wanted > QUICKLY_MOVED_ARRAY ? UNMOVED_ARRAY : SMALLEST_ARRAY;
            array = new float[FIRST + (int) Math.max(wanted, least)];
            used = FIRST;
        }
        Slice slice = new Slice(array, used);
        used += (int) size;
        expected -= size;
        return slice;
    }
}
