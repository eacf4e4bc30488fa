package apse.device.wasapi;

import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.pacing.BufferChoice;
import apse.device.stream.Continuity;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Rates;
import apse.device.stream.Selection;
import apse.device.stream.Stream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sound through Windows' own devices, either beside other programs or with the devices taken for Apse alone. */
public final class WasapiDriver implements Driver {
    private static final int PLAYABLE_BUFFER = 256;

    private final boolean exclusive;
    private final DefaultDevices defaults = new DefaultDevices();
    private Continuity continuity = new Continuity();

    public WasapiDriver(boolean exclusive) {
        this.exclusive = exclusive;
    }

    public static List<String> outputNames() {
        return list(Direction.OUTPUT).stream().map(Endpoint::name).toList();
    }

    private static List<Endpoint> list(Direction direction) {
        try (Endpoints endpoints = new Endpoints()) {
            return endpoints.list(direction);
        } catch (DeviceException none) {
            return List.of();
        }
    }

    @Override
    public void continueFrom(Continuity earlier) {
        continuity = earlier;
    }

    @Override
    public DeviceList devices() {
        return new DeviceList(devices(list(Direction.INPUT)), devices(list(Direction.OUTPUT)));
    }

    private static List<Device> devices(List<Endpoint> endpoints) {
        return endpoints.stream().map(Endpoint::device).toList();
    }

    @Override
    public Optional<String> problem() {
        return list(Direction.OUTPUT).isEmpty()
                ? Optional.of(none(Direction.OUTPUT).reason())
                : Optional.empty();
    }

    private static DeviceException none(Direction direction) {
        return new DeviceException(
                "There is no sound " + direction.noun() + ": plug one in, or switch it on in Windows' sound settings");
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        int own = find(request.output(), Direction.OUTPUT).format().rate();
        source(request);
        return request.rate() != DeviceRequest.AUTO
                ? request.rate()
                : Rates.isPlayable(own) ? own : WaveFormatEx.USUAL.rate();
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        Endpoint sink = find(request.output(), Direction.OUTPUT);
        Endpoint source = source(request);
        BufferChoice choice = request.buffer() != DeviceRequest.AUTO
                ? BufferChoice.fixed(request.buffer())
                : continuity.resume(
                        BufferChoice.automatic(DeviceRequest.MIN_BUFFER).reluctantAbove(PLAYABLE_BUFFER),
                        exclusive ? "WASAPI exclusive" : "WASAPI",
                        source == null ? null : source.device(),
                        sink.device(),
                        rate);
        WasapiStream stream = new WasapiStream(
                new WasapiStream.Plan(request, exclusive, source, sink, rate, choice), processor, dropouts);
        try {
            stream.start();
            return stream;
        } catch (DeviceException e) {
            stream.close();
            throw e;
        }
    }

    private @Nullable Endpoint source(DeviceRequest request) throws DeviceException {
        return request.channels().isOpen() ? find(request.input(), Direction.INPUT) : null;
    }

    private Endpoint find(@Nullable String name, Direction direction) throws DeviceException {
        List<Endpoint> endpoints = list(direction);
        List<Device> devices = devices(endpoints);
        if (name == null && devices.isEmpty() && !defaults.knows(direction)) {
            throw none(direction);
        }
        return endpoints.get(devices.indexOf(
                name == null ? defaults.among(devices, direction) : Selection.named(name, devices, direction)));
    }
}
