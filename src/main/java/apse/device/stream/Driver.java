package apse.device.stream;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A back end. One instance serves one request, and may remember what it learns about the devices. */
public interface Driver {
    /** Hands over what earlier requests have left, before this one starts. */
    default void continueFrom(Continuity earlier) {}

    DeviceList devices();

    /** Why this sound system cannot be used now, or not fully, with the remedy. Asks the system, which blocks. */
    default Optional<String> problem() {
        return Optional.empty();
    }

    /** Learns the channels of the request's devices, where listing alone does not tell them. */
    default void examine(DeviceRequest request) throws DeviceException {}

    /** Opens the settings window of the devices' own driver, if there is one. Does not wait for it to be closed. */
    default void showPanel(DeviceRequest request) throws DeviceException {}

    /** Checks that the devices exist, and gives the rate at which they will run. */
    int negotiateRate(DeviceRequest request) throws DeviceException;

    /** Starts the sound. The stream adds each of its dropouts to the counter. */
    Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException;
}
