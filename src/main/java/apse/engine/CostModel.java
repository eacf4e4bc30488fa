package apse.engine;

/**
 * What the kernels cost, in nanoseconds, and from that what a plan costs.
 *
 * @param tap one tap of a direct filter, for one frame
 * @param transform one bin of a 4096-bin transform, there and back
 * @param cachedProduct one bin of a spectrum product whose operands are in the second-level cache
 * @param uncachedProduct the same from main memory
 */
record CostModel(double tap, double transform, double cachedProduct, double uncachedProduct) {
    /**
     * Fitted to whole engines on 512-bit vectors, where a transform also pays for its segment's copying and cache misses.
     * Fixed, so that the same taps get the same plan, and the same output, however busy the machine is.
     */
    static final CostModel REFERENCE = new CostModel(0.012, 2.9, 0.13, 0.45);

    /** Larger transforms have more passes and miss the cache: each doubling costs about 15% more per bin. */
    private static final double TRANSFORM_GROWTH = 0.2;

    static final int TRANSFORM_BINS = 4096;
    static final long CACHED_BYTES = 256 << 10;
    static final long UNCACHED_BYTES = 48 << 20;

    double nanosPerFrame(Plan plan, int paths) {
        double nanos = tap * Plan.roundUp(plan.head(), Plan.TICK) * paths;
        for (Partition segment : plan.segments()) {
            nanos += nanosPerFrame(segment, paths);
        }
        return nanos;
    }

    double nanosPerFrame(Partition segment, int paths) {
        int bins = Segment.bins(segment);
        double transforms = 2 * transform * Math.max(1, Math.pow((double) bins / TRANSFORM_BINS, TRANSFORM_GROWTH));
        double products = segment.count() * paths * product(Float.BYTES * Segment.floats(segment, paths));
        return (transforms + products) * bins / segment.size();
    }

    /** Rises with the logarithm of the memory that a segment sweeps, as it outgrows one cache after another. */
    private double product(long bytes) {
        double share = Math.log((double) bytes / CACHED_BYTES) / Math.log((double) UNCACHED_BYTES / CACHED_BYTES);
        return cachedProduct + (uncachedProduct - cachedProduct) * Math.max(0, Math.min(1, share));
    }
}
