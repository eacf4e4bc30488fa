package apse.impulse.tail;

/** Finds where a band's decay has sunk into noise. Many files were faded out, so that their noise sinks too. */
final class NoiseFloor {
    /** A run is judged over at least the time in which the decay so far would lose this much. */
    private static final double SPAN_DB = 20;

    /** A run that falls this many times slower than the decay so far is noise. */
    private static final double LEVEL = 5;

    /** So is one that falls this many times slower from its very start, if it lies deep or is as slow as hiss. */
    private static final double KNEE = 2.5;

    private static final double DEEP_KNEE = 4;
    private static final double DEEP_DB = 40;

    /** A quicker fall is that of the first reflections, and what follows it is the tail. */
    private static final int LEAST_DEEP_SLICES = 20;

    private NoiseFloor() {}

    /**
     * The first slice of the noise; the number of slices if there is none.
     *
     * @param fastest in decibels per slice: no faster slope is that of noise
     * @param hissFall a slower one that follows a bend is; 0 in the bass
     */
    static int start(SliceEnergies levels, int start, double fastest, double hissFall) {
        int count = levels.count();
        for (int at = start + BandDecay.LEAST_SLICES; at + BandDecay.LEAST_SLICES <= count; at++) {
            double fall = levels.fall(start, at);
            double depth = fall * (at - start);
            if (depth < BandDecay.LEAST_RANGE_DB || fall * (count - at) < SPAN_DB / 2) {
                continue;
            }
            double near = Math.max(BandDecay.LEAST_SLICES, SPAN_DB / fall);
            double far = Math.max(near, (count - at) / 3.0);
            boolean deep = depth > DEEP_DB && at - start >= LEAST_DEEP_SLICES;
            double knee = Math.min(fastest, Math.max(Math.min(hissFall, fall / KNEE), deep ? fall / DEEP_KNEE : 0));
            boolean level = fallOver(levels, at, far) < Math.min(fastest, SPAN_DB / LEVEL / far);
            if (level || (knee > 0 && fallOver(levels, at, near) < knee && fallOver(levels, at, 2 * near) < knee)) {
                return at;
            }
        }
        return count;
    }

    private static double fallOver(SliceEnergies levels, int from, double slices) {
        return levels.fall(from, from + (int) Math.min(levels.count() - from, slices));
    }
}
