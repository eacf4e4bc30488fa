package apse.app.play;

/** Spares tests the wait for a transport's next look at the clock. */
public final class TransportThread {
    private TransportThread() {}

    public static void lookNow(Transport transport) {
        transport.rewire();
    }
}
