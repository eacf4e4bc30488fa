package apse.device.stream;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A sound system of another operating system, which copied settings or a command line may ask for. */
public record Unavailable(String reason) implements Driver {
    @Override
    public DeviceList devices() {
        return new DeviceList(List.of(), List.of());
    }

    @Override
    public Optional<String> problem() {
        return Optional.of(reason);
    }

    @Override
    public void examine(DeviceRequest request) throws DeviceException {
        throw new DeviceException(reason);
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
