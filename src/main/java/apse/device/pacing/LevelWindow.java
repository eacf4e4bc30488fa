package apse.device.pacing;

/** The frames in flight, gathered over a stretch of time. */
final class LevelWindow {
    private long start;
    private int count;
    private double sum;
    private double least;
    private double most;

    void restart(long now) {
        start = now;
        count = 0;
        sum = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
    }

    void add(double level) {
        count++;
        sum += level;
        least = Math.min(least, level);
        most = Math.max(most, level);
    }

    long ageNanos(long now) {
        return now - start;
    }

    double mean() {
        return sum / count;
    }

    double most() {
        return most;
    }

    double range() {
        return most - least;
    }
}
