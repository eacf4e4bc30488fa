package apse.device.javasound;

import apse.device.Device;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.sound.sampled.AudioFormat;

/** The part of Java Sound that Apse uses, with its clock: the seam at which tests put a simulated system. */
interface SoundSystem {
    Host host();

    /** The default device comes first. */
    List<Device> devices(Direction direction);

    /** The rate closest to 48 kHz that the device runs at without conversion. */
    int ownRate(Device device, Direction direction);

    /** Whether the device leads to PipeWire, whose default device and quantum then count. */
    default boolean isPipeWire(Device device, Direction direction) {
        return false;
    }

    boolean offers(Device device, Direction direction, AudioFormat format);

    /** Asks the device to move this many frames at a time, where the size of a line does not decide that. */
    default void askForSteps(Device device, Direction direction, int frames) {}

    /** Tells whether the system has since moved this output's line to another device, which has steps of its own. */
    default BooleanSupplier watchForMove(Device output) {
        return () -> false;
    }

    /** Opens a line without starting it. */
    RawLine open(Device device, Direction direction, AudioFormat format, int bufferBytes) throws DeviceException;

    /** Why there is no default device. */
    String whyNone(Direction direction);

    /** Drops what is remembered about the devices. Only for when no line is open. */
    void forget();

    long nanoTime();

    void sleep(long nanos);

    /** A source or target data line, counted in bytes. */
    interface RawLine {
        int bufferSize();

        int available();

        int transfer(byte[] bytes, int length);

        void start();

        void flush();

        void close();
    }
}
