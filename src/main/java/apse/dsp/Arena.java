package apse.dsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands out zeroed memory that starts on a cache line and that the collector leaves in place. A vector that straddles
 * two lines costs twice as much to load or store.
 *
 * <p>Java has no way to ask for either, but ZGC starts every object above 4 MiB on a line and never moves it. Hence
 * slices of one large array. With other collectors everything works the same, more slowly.
 */
public final class Arena {
    /** The floats of {@code array} from {@code start} on. */
    public record Slice(float[] array, int start) {}

    /** With the 16-byte array header, 12 floats fill a 64-byte line. */
    static final int FIRST = 12;

    private static final int LINE = 16;
    private static final int UNMOVED_ARRAY = 4 * 1024 * 1024 / Float.BYTES;

    /**
     * Whichever thread first touches an object that ZGC wants moved has to move it. Up to this size that takes
     * microseconds. Above it, the thread must first set up a large page, which takes milliseconds.
     */
    private static final int QUICKLY_MOVED_ARRAY = 256 * 1024 / Float.BYTES - LINE;

    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 2 * LINE;

    /** Arenas that expect no more than this take their slices from arrays that they share. */
    private static final int SHARING = UNMOVED_ARRAY / 4;

    private static final Arena SHARED = new Arena(0);

    /** One array, and how much of it has been handed out. */
    private static final class Slab {
        final float[] floats;
        int used = FIRST;

        Slab(float[] floats) {
            this.floats = floats;
        }
    }

    private final List<Slab> slabs = new ArrayList<>();
    private final @Nullable SlabPool pool;
    private long expected;

    /** Expects to hand out this many floats in all. It gives more if asked, from further arrays. */
    public Arena(long expected) {
        this.expected = expected;
        pool = null;
    }

    /** Takes its arrays from the pool, until it is {@linkplain #release released}. */
    public Arena(SlabPool pool) {
        this.pool = pool;
    }

    /** A slice with an array to itself. */
    public static Slice slice(long floats) {
        return new Arena(floats).takeOwn(floats);
    }

    /** At least this many floats, in an array that the audio thread never has to wait for. It may not start on a line. */
    public static float[] array(int floats) {
        return new float[safeLength(floats)];
    }

    /** These samples at the start of such an array, which is the same array if its size is safe. */
    public static float[] holding(float[] samples) {
        int length = safeLength(samples.length);
        return length == samples.length ? samples : Arrays.copyOf(samples, length);
    }

    private static int safeLength(int floats) {
        return floats <= QUICKLY_MOVED_ARRAY ? floats : Math.max(floats, UNMOVED_ARRAY);
    }

    public Slice take(long floats) {
        boolean small = pool == null && slabs.isEmpty() && Math.max(expected, floats) <= SHARING;
        return small ? takeShared(floats) : takeOwn(floats);
    }

    /** The size of the arrays that it holds. */
    public long bytes() {
        return slabs.stream()
                .mapToLong(slab -> (long) Float.BYTES * slab.floats.length)
                .sum();
    }

    /** Gives the arrays back to the pool. Nothing may touch a slice of them afterwards. */
    public void release() {
        for (Slab slab : slabs) {
            if (pool != null && slab.floats.length == SlabPool.SLAB_FLOATS) {
                pool.giveBack(slab.floats);
            }
        }
        slabs.clear();
    }

    private static synchronized Slice takeShared(long floats) {
        Slice slice = SHARED.takeOwn(floats);
        // A full array lives only as long as the slices of it do.
        SHARED.slabs.subList(0, SHARED.slabs.size() - 1).clear();
        return slice;
    }

    Slice takeOwn(long floats) {
        long size = (floats + LINE - 1) / LINE * LINE;
        if (size > LARGEST_ARRAY) {
            throw new OutOfMemoryError("No array holds " + floats + " samples");
        }
        Slab slab = slabWithRoomFor((int) size);
        Slice slice = new Slice(slab.floats, slab.used);
        slab.used += (int) size;
        expected -= size;
        if (pool != null) {
            Arrays.fill(slab.floats, slice.start(), slab.used, 0);
        }
        return slice;
    }

    private Slab slabWithRoomFor(int size) {
        for (Slab slab : slabs) {
            if (size <= slab.floats.length - slab.used) {
                return slab;
            }
        }
        long wanted = expected > LARGEST_ARRAY ? size : Math.max(size, expected);
        boolean pooled = pool != null && FIRST + size <= SlabPool.SLAB_FLOATS;
        Slab slab = new Slab(
                pooled ? requireNonNull(pool).take() : new float[FIRST + (int) Math.max(wanted, UNMOVED_ARRAY)]);
        slabs.add(slab);
        return slab;
    }
}
