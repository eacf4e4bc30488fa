package apse.device.wasapi;

import static apse.device.wasapi.AudioClientOnWindows.DEVICE;
import static apse.device.wasapi.AudioClientOnWindows.OWN;
import static apse.device.wasapi.AudioClientOnWindows.SOURCE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.device.com.ComException;
import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.pacing.Geometry;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real lines and loop on src/test/c/audio_client.c, which is given a clock here and knows each gap that it has. */
class GapsOnWindows {
    private static final int RATE = 48_000;

    private final AtomicLong dropouts = new AtomicLong();
    private final Random jitter = new Random(1);
    private long now;
    private AudioClient client;
    private RenderLine output;
    private CaptureLine input;
    private DuplexLoop loop;
    private boolean flagsLosses;
    private double periodNanos;
    private long periods;
    private int starved;

    private void open(String mode, boolean withInput, BufferChoice choice, double ppm) throws ComException {
        DEVICE.reset();
        client = mode.equals("exclusive") ? AudioClient.exclusive(SOURCE, OWN, 0) : AudioClient.shared(SOURCE, RATE, 0);
        output = new RenderLine(client, OutputChannels.STEREO, () -> now);
        input = withInput ? new CaptureLine(client, InputChannels.STEREO, () -> now) : null;
        Geometry geometry =
                new Geometry(RATE, client.period(), client.period(), Geometry.Rings.ROOMY, Geometry.Clocks.SHARED);
        choice.keepAtLeast(Integer.highestOneBit(client.period() - 1));
        loop = new DuplexLoop(input, output, geometry, choice, (left, right, frames) -> {}, dropouts, () -> now)
                .wokenAtEachStep();
        periodNanos = 1e9 * client.period() / RATE * (1 + ppm / 1e6);
        output.start();
        play(400);
    }

    /** The device's side of one period. Its input holds no more than its ring. */
    private void tick() {
        now = (long) (++periods * periodNanos);
        int padding = DEVICE.get("padding");
        starved += padding < client.period() ? 1 : 0;
        DEVICE.set("padding", Math.max(0, padding - client.period()));
        int waiting = DEVICE.get("packet_frames") + client.period();
        DEVICE.set("packet_frames", Math.min(waiting, client.ring()));
        DEVICE.set("packet_flags", waiting > client.ring() && flagsLosses ? 1 : 0);
    }

    /** The thread wakes up to half a period after each event, and once more before the next. */
    private void play(int count) {
        for (int i = 0; i < count; i++) {
            tick();
            now += (long) (Math.pow(jitter.nextDouble(), 4) * periodNanos / 2);
            output.signalled();
            if (input != null) {
                input.signalled();
            }
            loop.pass();
            now = (long) ((periods + 0.6 + 0.39 * jitter.nextDouble()) * periodNanos);
            loop.pass();
        }
    }

    /** Returns whether the device went hungry. */
    private boolean stall(int missedEvents) {
        int before = starved;
        for (int i = 0; i < missedEvents; i++) {
            tick();
        }
        play(100);
        return starved > before;
    }

    @ParameterizedTest
    @CsvSource({
        "exclusive, true, false, 1, 300", "exclusive, true, true, 3, -300", "exclusive, false, false, 1, 0",
        "shared, true, true, 2, 300", "shared, true, false, 2, -300", "shared, false, false, 3, 0",
        "shared, true, true, 1, 0"
    })
    void eachGapIsCountedOnceAndNothingElseIs(String mode, boolean withInput, boolean flags, int missed, double ppm)
            throws ComException {
        flagsLosses = flags;
        open(mode, withInput, BufferChoice.fixed(256), ppm);
        play(2000);
        assertThat(dropouts).hasValue(0);

        int gaps = 0;
        for (int i = 0; i < 20; i++) {
            gaps += stall(missed) ? 1 : 0;
        }

        assertThat(gaps)
                .as("a shared ring of two periods hides one missed event")
                .isEqualTo(mode.equals("shared") && missed == 1 ? 0 : 20);
        assertThat(dropouts).hasValue(gaps);
    }

    @Test
    void autoGrowsInExclusiveMode() throws ComException {
        BufferChoice choice = BufferChoice.automatic(64);
        open("exclusive", true, choice, 0);
        stall(1);
        stall(1);
        assertThat(choice.frames()).isEqualTo(256);
    }
}
