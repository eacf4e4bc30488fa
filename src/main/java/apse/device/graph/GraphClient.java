package apse.device.graph;

import apse.device.stream.DeviceException;
import apse.device.stream.Stream;
import java.util.function.LongSupplier;

/** A connection that can have ports of its own, and run in the server's cycle. */
public interface GraphClient extends Graph {
    /** Connects under a name. It never starts a server. */
    @FunctionalInterface
    interface Opener {
        GraphClient open(String name) throws DeviceException;
    }

    /** Runs on the server's audio thread. */
    @FunctionalInterface
    interface Cycle {
        /** {@code afterGap} says that the server is known to have run a cycle without us. */
        void run(int frames, boolean afterGap);
    }

    interface Port extends Socket {
        /** The address of this cycle's data, or 0 if there is none. To be asked once in each cycle. */
        long buffer(int frames);
    }

    Port register(String name, PortKind kind) throws DeviceException;

    /** A number that is cheap to ask for, and differs when a link of ours has come or gone. */
    default long linkState() {
        return 0;
    }

    /** Copies the short messages from a MIDI port's buffer. Allocates nothing. */
    void readMidi(long buffer, MidiQueue queue);

    /** Whether the period is this client's to choose. {@code buffer} is that of the request. */
    default boolean choosesPeriod(int buffer) {
        return false;
    }

    /** Asks for a period, before the start or while running, and for a rate or {@link DeviceRequest#AUTO}. */
    default void askFor(int period, int rate) {}

    void activate(Cycle cycle) throws DeviceException;

    /** From the input socket to the output socket, as far as the server knows. */
    int roundTripFrames();

    /** Says that the client's sound runs, as {@code progress} shows, until it is closed. */
    default void announce(Stream stream, LongSupplier progress) {}
}
