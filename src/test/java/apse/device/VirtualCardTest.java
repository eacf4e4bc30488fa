package apse.device;

import static apse.device.Program.LEFT;
import static apse.device.Program.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import apse.testing.SharedCard;
import apse.testing.VirtualCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real Java Sound lines and a real JACK client. No assertion depends on how fast the machine is. */
class VirtualCardTest {
    @RegisterExtension
    static final SharedCard CARD = new SharedCard();

    private VirtualCard card;
    private Program program;

    @BeforeEach
    void start() throws IOException {
        card = CARD.get();
        program = new Program(card);
    }

    @Test
    void javaSoundPlaysAtTheRoundTripThatItStates() throws Exception {
        program.tell("list javasound");
        assertThat(program.await("DeviceList")).contains("[default], channels=2");

        program.tell("javasound - 0 2 1024");
        assertThat(program.await("RUNNING")).contains("rate=48000, bufferFrames=1024, roundTripFrames=2304");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(2304);

        program.tell("javasound default 1 1 1024");
        program.await("OPENING");
        program.await("RUNNING");
        assertThat(program.delayOf(RIGHT, RIGHT)).isEqualTo(2304);

        program.assertEndsWell();
    }

    @Test
    void javaSoundComesBackWithTheCardAtItsNewRate() throws Exception {
        program.tell("javasound - 0 2 1024");
        program.await("RUNNING");
        card.unplug();
        assertThat(program.await("FAILED")).contains("[default]\" has stopped");
        program.await("the sound server is not running");

        card.plugIn(44_100);
        assertThat(program.await("RUNNING")).contains("rate=44100");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(2304);
    }

    @Test
    void jackAddsOnePeriodAndFollowsTheServer() throws Exception {
        program.tell("list jack");
        assertThat(program.await("DeviceList")).contains("name=card, channels=2", "name=system");
        program.tell("jack guitar 0 2 0");
        program.await("\"guitar\" is not connected");

        program.tell("jack card 0 2 64");
        assertThat(program.await("RUNNING")).contains("sets the buffer to 256 frames", "roundTripFrames=256");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(256);

        card.changePeriod(128);
        program.await("bufferFrames=128");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(128);
        card.changePeriod(256);
        program.await("bufferFrames=256");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(256);

        card.unplugAfterCrash();
        program.await("The JACK server is not running");
        card.plugIn(96_000);
        assertThat(program.await("RUNNING")).contains("rate=96000");
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(256);

        program.assertEndsWell();
    }

    @Test
    void jackTakesMidiFromARealClientWithoutAllocating() throws Exception {
        assertTakesMidiWithoutAllocating();
    }

    /** From Java 22 on the cycle does without JNA. This is the one test that needs a second JDK, so it may skip. */
    @Test
    void jackPlaysTheSameOnJava25() throws Exception {
        Optional<Path> java;
        try (Stream<Path> jdks = Files.list(Path.of("/usr/lib/jvm"))) {
            java = jdks.filter(jdk -> jdk.getFileName().toString().contains("-25-"))
                    .map(jdk -> jdk.resolve("bin/java"))
                    .filter(Files::isExecutable)
                    .findFirst();
        } catch (NoSuchFileException none) {
            java = Optional.empty();
        }
        assumeTrue(java.isPresent(), "Needs JDK 25");
        ProcessBuilder command = card.java(PassThrough.class);
        command.command().set(0, java.get().toString());
        program = new Program(card, command);
        assertTakesMidiWithoutAllocating();
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(256);
        program.stop();
        program.assertEndsWell();
    }

    private void assertTakesMidiWithoutAllocating() throws Exception {
        card.launch(new ProcessBuilder("jack_midiseq", "keys", "4800", "0", "60", "2400"));
        program.tell("midi keys:out");
        program.open("jack card 0 2 0");
        assertThat(program.await("status=144")).contains("port=apse:midi_in", "first=60");
        assertThat(program.allocatedBytes()).isZero();
    }

    @Test
    void changingDevicesLeavesNoSocketOrThreadBehind() throws Exception {
        String before = cycleDevices(1);
        assertThat(cycleDevices(2)).isEqualTo(before);
    }

    private String cycleDevices(int times) throws InterruptedException {
        for (int i = 0; i < times; i++) {
            for (String request : List.of("javasound - 0 2 1024", "jack card 0 2 0")) {
                program.tell(request);
                program.await("OPENING");
                program.await("RUNNING");
            }
        }
        program.tell("release");
        program.await("CLOSED");
        program.tell("count");
        return program.await("held");
    }
}
