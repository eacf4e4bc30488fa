package apse.app.play;

/** A value of 14 bits that arrives in two halves of seven. */
final class FineValue {
    private static final int CENTRE = 8192;

    private int value;
    private boolean hasFinePart;

    /** Until its fine part comes, a coarse value is taken at the end nearest to the last, so nothing overshoots. */
    void setCoarse(int coarse) {
        value = Math.max(coarse << 7, Math.min(value, (coarse << 7) | ControllerEvent.HIGHEST));
    }

    void setFine(int fine) {
        value = (value & ~ControllerEvent.HIGHEST) | fine;
        hasFinePart = true;
    }

    /** For a sender that has turned out to have seven bits only. */
    void forgetFinePart() {
        hasFinePart = false;
    }

    boolean hasFinePart() {
        return hasFinePart;
    }

    int coarse() {
        return value >> 7;
    }

    /** From 0 to 1. */
    double position() {
        return hasFinePart
                ? ControllerEvent.position(value, CENTRE)
                : ControllerEvent.position(coarse(), ControllerEvent.CENTRE);
    }
}
