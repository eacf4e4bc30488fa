package apse.device.graph;

import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import java.util.List;
import java.util.Optional;

/** A connection to a running server, for one thread. */
public interface Graph extends AutoCloseable {
    /** How a message about the server begins. */
    String title();

    /** Throws if the server is known to have gone. */
    void requireAlive() throws DeviceException;

    int rate();

    /** The frames in one cycle. */
    int period();

    /** In the order of each device's channels. */
    List<Peer> peers(PortKind kind);

    /** The device that the system would choose. */
    Optional<String> defaultDevice(Direction direction);

    /** Says that the period is not the one that Apse has asked for. */
    default String heldPeriodNotice() {
        return "Another program holds " + title() + "'s buffer at " + period() + " frames.";
    }

    @Override
    void close();
}
