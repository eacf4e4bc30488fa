package apse.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Loopback;
import apse.testing.Signals;
import apse.testing.VirtualCard;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Real Java Sound lines and a real JACK client. No assertion depends on how fast the machine is. */
class VirtualCardTest {
    private static final float[] LEFT = Signals.noise(VirtualCard.RATE / 4, 0.8, 1);
    private static final float[] RIGHT = Signals.noise(VirtualCard.RATE / 4, 0.8, 2);

    /** Out of reach of 16-bit lines. */
    private static final double CLEAN_DB = -120;

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private VirtualCard card;
    private Process program;
    private PrintStream commands;

    @BeforeEach
    void start() throws IOException {
        card = VirtualCard.start();
        program = card.launch(card.java(PassThrough.class).redirectErrorStream(true));
        commands = new PrintStream(program.getOutputStream(), true, UTF_8);
        Thread reader = new Thread(() -> program.inputReader(UTF_8).lines().forEach(lines::add));
        reader.setUncaughtExceptionHandler((thread, closed) -> lines.add(closed.toString()));
        reader.start();
    }

    @AfterEach
    void stop() throws IOException {
        if (card != null) {
            card.close();
        }
    }

    @Test
    void javaSoundPlaysAtTheRoundTripThatItStates() throws Exception {
        commands.println("list javasound");
        assertThat(await("DeviceList")).contains("[default], channels=2");

        commands.println("javasound - 0 2 1024");
        assertThat(await("RUNNING")).contains("rate=48000, bufferFrames=1024, roundTripFrames=2304");
        assertHeard(LEFT, RIGHT, 2304);

        commands.println("javasound default 1 1 1024");
        await("OPENING");
        await("RUNNING");
        assertHeard(RIGHT, RIGHT, 2304);

        commands.close();
        assertThat(program.waitFor(30, TimeUnit.SECONDS)).isTrue();
        assertThat(program.exitValue()).isZero();
    }

    @Test
    void javaSoundComesBackWithTheCardAtItsNewRate() throws Exception {
        commands.println("javasound - 0 2 1024");
        await("RUNNING");
        card.unplug();
        assertThat(await("FAILED")).contains("[default]\" has stopped");
        await("the sound server is not running");

        card.plugIn(44_100);
        assertThat(await("RUNNING")).contains("rate=44100");
        assertHeard(LEFT, RIGHT, 2304);
    }

    @Test
    void jackAddsOnePeriodAndFollowsTheServer() throws Exception {
        commands.println("list jack");
        assertThat(await("DeviceList")).contains("name=card, channels=2", "name=system");
        commands.println("jack guitar 0 2 0");
        await("\"guitar\" is not connected");

        commands.println("jack card 0 2 64");
        assertThat(await("RUNNING")).contains("sets the buffer to 256 frames", "roundTripFrames=256");
        assertHeard(LEFT, RIGHT, 256);

        card.changePeriod(128);
        await("bufferFrames=128");
        assertHeard(LEFT, RIGHT, 128);
        card.changePeriod(256);
        await("bufferFrames=256");
        assertHeard(LEFT, RIGHT, 256);

        card.unplugAfterCrash();
        await("The JACK server is not running");
        card.plugIn(96_000);
        assertThat(await("RUNNING")).contains("rate=96000");
        assertHeard(LEFT, RIGHT, 256);

        commands.close();
        assertThat(program.waitFor(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void changingDevicesLeavesNoSocketOrThreadBehind() throws Exception {
        String before = cycleDevices(1);
        assertThat(cycleDevices(2)).isEqualTo(before);
    }

    private String cycleDevices(int times) throws InterruptedException {
        for (int i = 0; i < times; i++) {
            for (String request : List.of("javasound - 0 2 1024", "jack card 0 2 0")) {
                commands.println(request);
                await("OPENING");
                await("RUNNING");
            }
        }
        commands.println("release");
        await("CLOSED");
        commands.println("count");
        return await("held");
    }

    private void assertHeard(float[] left, float[] right, int delay) throws IOException {
        double[][] expected = {halved(left), halved(right)};
        Loopback heard = Loopback.steady(card, new float[][] {LEFT, RIGHT}, expected, CLEAN_DB);
        assertThat(heard.errorDb()).isLessThan(CLEAN_DB);
        assertThat(heard.delay()).isEqualTo(delay);
    }

    private static double[] halved(float[] samples) {
        return Arrays.stream(Signals.widen(samples)).map(sample -> sample / 2).toArray();
    }

    private String await(String part) throws InterruptedException {
        List<String> passed = new ArrayList<>();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
        while (true) {
            String line = lines.poll(end - System.nanoTime(), TimeUnit.NANOSECONDS);
            assertThat(line).as("a line with \"%s\" after %s", part, passed).isNotNull();
            if (line.contains(part)) {
                return line;
            }
            passed.add(line);
        }
    }
}
