package apse.device.javasound;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.pacing.BufferChoice;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sound through a target and a source data line. */
public final class JavaSoundDriver implements Driver {
    private final SoundSystem system;
    private final DefaultDevices defaults = new DefaultDevices();
    private @Nullable BufferChoice choice;

    public JavaSoundDriver() {
        this(new JdkSoundSystem());
    }

    JavaSoundDriver(SoundSystem system) {
        this.system = system;
    }

    @Override
    public DeviceList devices() {
        return new DeviceList(system.devices(Direction.INPUT), system.devices(Direction.OUTPUT));
    }

    @Override
    public Optional<String> problem() {
        return system.devices(Direction.OUTPUT).isEmpty()
                ? Optional.of(Endpoint.none(system, Direction.OUTPUT).reason())
                : MixerCache.problem();
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        system.forget();
        Endpoint sink = sink(request);
        source(request);
        return request.rate() == DeviceRequest.AUTO ? sink.ownRate() : request.rate();
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        if (choice == null) {
            choice = request.buffer() == DeviceRequest.AUTO
                    ? BufferChoice.automatic(system.host().smallestBuffer(rate))
                    : BufferChoice.fixed(request.buffer());
        }
        JavaSoundStream stream = new JavaSoundStream(source(request), sink(request), rate, choice, processor, dropouts);
        stream.start();
        return stream;
    }

    private @Nullable Endpoint source(DeviceRequest request) throws DeviceException {
        return request.channels().isOpen()
                ? Endpoint.find(system, Direction.INPUT, request.input(), request.channels(), defaults)
                : null;
    }

    private Endpoint sink(DeviceRequest request) throws DeviceException {
        return Endpoint.findOutput(system, request.output(), request.outputChannels(), defaults);
    }
}
