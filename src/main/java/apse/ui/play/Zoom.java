package apse.ui.play;

/** The stretch of a drawing's time that is in view, in seconds. It stays put when the response changes its length. */
record Zoom(double from, double seconds) {
    static final Zoom WHOLE = new Zoom(0, Double.POSITIVE_INFINITY);

    /** Room for a direct sound and the first reflections. */
    private static final double CLOSEST_SECONDS = 0.01;

    /** As much of this as a drawing of that length can show. */
    Zoom within(double drawnSeconds) {
        double shown = Math.min(seconds, drawnSeconds);
        return new Zoom(Math.max(0, Math.min(from, drawnSeconds - shown)), shown);
    }

    /** So many times closer, with the moment at {@code position} staying there. */
    Zoom closer(double times, double position, double drawnSeconds) {
        Zoom now = within(drawnSeconds);
        double shown = Math.max(CLOSEST_SECONDS, now.seconds / times);
        return shown >= drawnSeconds
                ? WHOLE
                : new Zoom(now.timeAt(position) - position * shown, shown).within(drawnSeconds);
    }

    /** Later by so many of its own widths. */
    Zoom moved(double widths, double drawnSeconds) {
        return equals(WHOLE) ? this : new Zoom(within(drawnSeconds).timeAt(widths), seconds).within(drawnSeconds);
    }

    double to() {
        return from + seconds;
    }

    /** From 0 at the left edge to 1 at the right. */
    double positionOf(double time) {
        return (time - from) / seconds;
    }

    double timeAt(double position) {
        return from + position * seconds;
    }
}
