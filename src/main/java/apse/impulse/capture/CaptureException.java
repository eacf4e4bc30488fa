package apse.impulse.capture;

/** A recording that holds no response. The message says what to try, and is fit to show. */
public final class CaptureException extends Exception {
    private static final long serialVersionUID = 1;

    CaptureException(String advice) {
        super(advice);
    }
}
