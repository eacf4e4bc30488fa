package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Connection;
import apse.device.Connections;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.ForwardingDriver;
import apse.device.InputChannels;
import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.Stream;
import apse.testing.Eventually;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The real supervisor on a card whose lines cannot follow Auto's buffer without being opened again. */
class ReopeningTest {
    private static final int RATE = 48_000;
    private static final DeviceRequest AUTO = new DeviceRequest(
            Backend.JAVA_SOUND, null, null, InputChannels.STEREO, DeviceRequest.AUTO, DeviceRequest.AUTO);

    private final FakeSystem system = FakeSystem.threaded(Model.ALSA_CARD);
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong holes = new AtomicLong();
    private volatile long stallEveryFrames = Long.MAX_VALUE;
    private volatile boolean demandsReopening;
    private float lastHeard;
    private final Connection connection = Connections.over(Demanding::new).create(rate -> this::capture, status -> {});

    /** Hears a ramp and plays silence, as a capture does. */
    private void capture(float[] left, float[] right, int count) {
        for (int i = 0; i < count; i++) {
            int step = Math.floorMod(Math.round((left[i] - lastHeard) * Rig.RAMP), Rig.RAMP);
            holes.addAndGet(step == 1 ? 0 : 1);
            lastHeard = left[i];
        }
        Arrays.fill(left, 0);
        Arrays.fill(right, 0);
        if (frames.addAndGet(count) % stallEveryFrames < count) {
            system.spend(6_000_000);
        }
    }

    private void start() {
        system.source = (frame, channel) -> (double) (frame % Rig.RAMP) / Rig.RAMP;
        connection.open(AUTO);
        Eventually.holds("it runs", () -> connection.status().state() == DeviceStatus.State.RUNNING);
        play(1);
        holes.set(0);
    }

    private void play(int seconds) {
        long end = frames.get() + (long) seconds * RATE;
        Eventually.holds("time passes", () -> frames.get() >= end);
    }

    @AfterEach
    void close() {
        connection.close();
    }

    @Test
    void aLongRestLosesNoInput() {
        start();
        int opened = system.inputsOpened.get();
        play(40);
        assertThat(holes).hasValue(0);
        assertThat(system.inputsOpened).hasValue(opened);
    }

    @Test
    void aLargerBufferWaitsForTheNextStartAndSaysSo() {
        start();
        int opened = system.inputsOpened.get();
        stallEveryFrames = 3 * RATE;
        Eventually.holds("it says so", () -> connection.status().message().contains("256 frames from the next start"));
        play(10);
        assertThat(system.inputsOpened).hasValue(opened);
        assertThat(connection.status().bufferFrames()).isEqualTo(128);
        connection.release();
        Eventually.holds("it stops", () -> connection.status().state() == DeviceStatus.State.CLOSED);
        stallEveryFrames = Long.MAX_VALUE;
        start();
        assertThat(connection.status().bufferFrames()).isEqualTo(256);
    }

    @Test
    void soundThatIsBreakingUpGetsALargerBufferButNotDuringATake() {
        start();
        int opened = system.inputsOpened.get();
        connection.setTaking(true);
        stallEveryFrames = RATE / 4;
        play(20);
        assertThat(system.inputsOpened).hasValue(opened);
        connection.setTaking(false);
        Eventually.holds("it grows", () -> connection.status().bufferFrames() > 128);
    }

    @Test
    void aStreamThatKeepsReopeningSaysSoAndCountsEachGap() {
        demandsReopening = true;
        connection.open(AUTO);
        Eventually.holds("it says so", () -> connection.status().message().contains("keeps stopping and starting"));
        assertThat(connection.dropouts()).isGreaterThanOrEqualTo(3);
    }

    /** The real driver, whose streams can be made to find the rate wrong each time. */
    private final class Demanding extends ForwardingDriver {
        Demanding() {
            super(system.driver());
        }

        @Override
        public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
                throws DeviceException {
            Stream stream = real.start(request, rate, processor, dropouts);
            return (Stream) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Stream.class},
                    (proxy, method, arguments) ->
                            demandsReopening && method.getName().equals("needsReopening")
                                    ? (Object) true
                                    : method.invoke(stream, arguments));
        }
    }
}
