package apse.impulse;

/**
 * What it takes to mix two rooms at a steady loudness.
 *
 * @param correlation of their wet sounds, side by side
 * @param seriesGain what keeps the loudness when the first feeds the second
 * @param seriesCorrelation of the first's wet sound with that of both in series
 */
public record RoomPairing(double correlation, double seriesGain, double seriesCorrelation) {
    public static final RoomPairing UNRELATED = new RoomPairing(0, 1, 0);
}
