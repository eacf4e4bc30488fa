package apse.device.wasapi;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.AudioProcessor;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.DeviceStatus.State;
import apse.device.InputChannels;
import apse.device.OnWindows.Played;
import apse.device.com.ComException;
import apse.device.com.ComObject;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.testing.Eventually;
import apse.testing.Loopback;
import apse.testing.Signals;
import com.sun.jna.WString;
import com.sun.jna.platform.win32.Guid.GUID;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The WASAPI back end on the system's own WASAPI, with a card whose input hears its output. */
class WasapiOnWindows {
    private static final int TAKES_IN_A_ROW = 4;
    private static final int MOST_TAKES = 100;
    private static final int FRAMES = 24_000;
    private static final float[][] NOISE = {Signals.noise(FRAMES, 0.5, 1), Signals.noise(FRAMES, 0.5, 2)};

    /** Plays the noise once, and keeps what comes in meanwhile. */
    private static final class Take implements AudioProcessor {
        final float[][] heard = new float[2][FRAMES];
        volatile int done;

        @Override
        public void process(float[] left, float[] right, int frames) {
            int at = done;
            for (int i = 0; i < frames; i++, at++) {
                if (at < FRAMES) {
                    heard[0][at] = left[i];
                    heard[1][at] = right[i];
                }
                left[i] = at < FRAMES ? NOISE[0][at] : 0;
                right[i] = at < FRAMES ? NOISE[1][at] : 0;
            }
            done = at;
        }
    }

    private static DeviceRequest request(Backend backend, String device, InputChannels channels) {
        // Large, so that a busy machine keeps up.
        return new DeviceRequest(backend, device, device, channels, 48_000, 1024);
    }

    @ParameterizedTest
    @EnumSource(names = {"WASAPI", "WASAPI_EXCLUSIVE"})
    void soundGoesRoundIntactAtOneDelayAndNothingIsAllocated(Backend backend) {
        AtomicReference<Take> take = new AtomicReference<>(new Take());
        try (Played played = new Played(
                request(backend, null, InputChannels.STEREO),
                (left, right, frames) -> take.get().process(left, right, frames))) {
            DeviceStatus status = played.await(State.RUNNING);

            assertThat(steadyDelay(take)).isBetween(status.roundTripFrames() / 2, status.roundTripFrames() * 2);
            assertThat(played.allocatedBytes()).isZero();
        }
    }

    /** Wine's own threads have no priority, so a busy machine spoils takes and moves the delay. A row must be intact. */
    private static int steadyDelay(AtomicReference<Take> take) {
        List<Loopback> row = new ArrayList<>();
        for (int taken = 0; row.size() < 2 * TAKES_IN_A_ROW; taken++) {
            assertThat(taken).as("takes without an intact row").isLessThan(MOST_TAKES);
            take.set(new Take());
            Eventually.holds("a take", () -> take.get().done > FRAMES + FRAMES / 4);
            for (int side = 0; side < 2; side++) {
                row.add(Loopback.of(Signals.widen(NOISE[side]), take.get().heard[side]));
            }
            if (row.stream()
                    .anyMatch(loop ->
                            loop.errorDb() > -80 || loop.delay() != row.get(0).delay())) {
                row.clear();
            }
        }
        return row.get(0).delay();
    }

    @Test
    void itPlaysWithTheInputClosed() {
        try (Played played = new Played(request(Backend.WASAPI, null, InputChannels.CLOSED), new Take())) {
            played.await(State.RUNNING);
            played.awaitBlocks(500);
            assertThat(played.connection().status().state()).isEqualTo(State.RUNNING);
        }
    }

    @Test
    void anAbsentDeviceOrChannelIsNamed() {
        try (Played played = new Played(request(Backend.WASAPI, "Ghost", InputChannels.STEREO), new Take())) {
            assertThat(played.await(State.FAILED).message()).isEqualTo("The output \"Ghost\" is not connected");

            played.connection().open(request(Backend.WASAPI, null, new InputChannels(4, 2)));
            assertThat(played.await(status -> status.message().contains("channel"))
                            .message())
                    .endsWith("has no channel 6: it has 2");
        }
    }

    @Test
    void windowsTellsOfADeviceThatGoesAndOfANewDefault() throws DeviceException, ComException {
        DeviceEvents events = new DeviceEvents();
        try (Endpoints endpoints = new Endpoints();
                ComObject client =
                        new ComObject(events.client()).as(new GUID("{7991eec9-7e89-4d85-8390-6c703cec60c0}"))) {
            endpoints.report(events);
            Endpoint input = endpoints.list(Direction.INPUT).get(0);
            Endpoint output = endpoints.list(Direction.OUTPUT).get(0);

            // OnDeviceStateChanged to "unplugged", and OnDefaultDeviceChanged for playing.
            client.require(3, new WString(input.id()), 8);
            client.require(6, 0, 0, new WString("another"));

            assertThat(List.of(events.hasGone(input), events.hasGone(output))).containsExactly(true, false);
            assertThat(List.of(events.hasReplaced(input), events.hasReplaced(output)))
                    .containsExactly(false, true);
        }
    }
}
