package apse.app.slot;

/** Lets tests wait for a rack without doing its work for it. */
public final class RackThread {
    private RackThread() {}

    /** Returns once the work that earlier changes have started is done. */
    public static void awaitIdle(Rack rack) {
        rack.await(() -> {});
    }
}
