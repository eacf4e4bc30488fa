package apse.device.graph;

/**
 * Another program's or a card's port, to which one of ours can be linked.
 *
 * @param model what people call the device, or nothing
 * @param offered false if choosing it would feed Apse's output back to its input; a patchbay can still link it
 * @param serial differs when the port has gone and come back; on JACK, when its program has
 */
public record Peer(String device, String channel, String model, boolean offered, long serial) {
    /** As a patchbay shows it. */
    public String name() {
        return device + ":" + channel;
    }
}
