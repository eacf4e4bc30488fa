package apse.device.jack;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jaudiolibs.jnajack.JackException;

/** Sound as a client of a JACK or PipeWire server, which sets the rate and the period. */
public final class JackDriver implements Driver {
    private static final String CLIENT = "apse";
    private static final String LOOKOUT = "apse-lookout";

    public static boolean isInstalled() {
        return JackLoader.jack().isPresent();
    }

    @Override
    public DeviceList devices() {
        try (JackServer server = JackServer.connect(LOOKOUT)) {
            return new DeviceList(server.devices(Direction.INPUT), server.devices(Direction.OUTPUT));
        } catch (DeviceException | JackException e) {
            return new DeviceList(List.of(), List.of());
        }
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        try (JackServer server = JackServer.connect(LOOKOUT)) {
            sinks(server, request);
            sources(server, request);
            return server.client().getSampleRate();
        } catch (JackException e) {
            throw new DeviceException(JackServer.GONE);
        }
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        JackServer server = JackServer.connect(CLIENT);
        try {
            JackStream stream = new JackStream(server, request, rate, processor, dropouts);
            stream.start(sources(server, request), sinks(server, request));
            return stream;
        } catch (JackException e) {
            server.close();
            throw new DeviceException("The JACK server refused Apse's ports or their connections");
        } catch (DeviceException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private static List<String> sources(JackServer server, DeviceRequest request)
            throws JackException, DeviceException {
        return request.channels().isOpen()
                ? server.pair(Direction.INPUT, request.input(), request.channels())
                : List.of();
    }

    private static List<String> sinks(JackServer server, DeviceRequest request) throws JackException, DeviceException {
        return server.pair(Direction.OUTPUT, request.output(), InputChannels.STEREO);
    }
}
