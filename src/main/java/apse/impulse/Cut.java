package apse.impulse;

/**
 * The kept part of a response as times, which stay put when the response grows or shrinks. They count from the start of
 * the trimmed response, before any reversal and without the pre-delay.
 *
 * @param endMs {@link #LATEST_MS} keeps the end of any response
 */
public record Cut(double startMs, double endMs) {
    /** The longest file at the largest size. */
    public static final double LATEST_MS = 2000 * Recording.MAX_SECONDS;

    public static final Cut NONE = new Cut(0, LATEST_MS);

    public Cut {
        startMs = Shape.within("start", startMs, 0, LATEST_MS);
        endMs = Shape.within("end", endMs, 0, LATEST_MS);
    }
}
