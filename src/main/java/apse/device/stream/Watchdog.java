package apse.device.stream;

/** Notices a counter that has stopped. It counts looks, not time, so a frozen process does not blame its device. */
public final class Watchdog {
    /** At ten looks a second: longer than any device's step or a passing stall, and still reported within a second. */
    private static final int PATIENCE = 7;

    private long last = -1;
    private int unchanged;

    public boolean hasStopped(long progress) {
        unchanged = progress == last ? unchanged + 1 : 0;
        last = progress;
        return unchanged >= PATIENCE;
    }
}
