package apse.device;

import apse.device.stream.DeviceException;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A sound system of another operating system, which copied settings or a command line may ask for. */
record Unavailable(String reason) implements Driver {
    @Override
    public DeviceList devices() {
        return new DeviceList(List.of(), List.of());
    }

    @Override
    public Optional<String> problem() {
        return Optional.of(reason);
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        throw new DeviceException(reason);
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        throw new DeviceException(reason);
    }
}
