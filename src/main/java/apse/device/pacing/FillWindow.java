package apse.device.pacing;

/** The frames in flight, gathered over a stretch of time. */
final class FillWindow {
    private long start;
    private boolean byTime;
    private double last;
    private long lastAt;
    private double count;
    private double sum;
    private double least;
    private double most;

    /** For readings that are taken whenever the fill changes: each counts for as long as it held. */
    void weighByTime() {
        byTime = true;
    }

    void restart(long now) {
        start = now;
        count = 0;
        sum = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
    }

    void add(double fill, long now) {
        boolean timed = byTime && count > 0;
        double weight = timed ? now - lastAt : 1;
        count += weight;
        sum += weight * (timed ? last : fill);
        last = fill;
        lastAt = now;
        least = Math.min(least, fill);
        most = Math.max(most, fill);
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
