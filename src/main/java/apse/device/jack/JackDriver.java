package apse.device.jack;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Sound as a client of a JACK or PipeWire server, which sets the rate and the period. */
public final class JackDriver implements Driver {
    private static final String CLIENT = "apse";
    private static final String LOOKOUT = "apse-lookout";

    private final DefaultDevices defaults = new DefaultDevices();

    public static boolean isInstalled() {
        return Client.isInstalled();
    }

    @Override
    public DeviceList devices() {
        try (Client client = Client.open(LOOKOUT)) {
            return new DeviceList(
                    Route.devices(client.ports(Direction.INPUT)), Route.devices(client.ports(Direction.OUTPUT)));
        } catch (DeviceException e) {
            return new DeviceList(List.of(), List.of());
        }
    }

    @Override
    public Optional<String> problem() {
        try {
            Client.open(LOOKOUT).close();
            return Optional.empty();
        } catch (DeviceException e) {
            return Optional.of(e.reason());
        }
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        try (Client client = Client.open(LOOKOUT)) {
            Route.find(client, request, defaults).requirePresent(client);
            return client.rate();
        }
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        Client client = Client.open(CLIENT);
        try {
            JackStream stream =
                    new JackStream(client, request, Route.find(client, request, defaults), rate, processor, dropouts);
            stream.start();
            return stream;
        } catch (DeviceException | RuntimeException e) {
            client.close();
            throw e;
        }
    }
}
