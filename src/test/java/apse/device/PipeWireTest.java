package apse.device;

import static apse.device.Program.LEFT;
import static apse.device.Program.RIGHT;
import static apse.testing.VirtualDesktop.QUANTUM;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.VirtualDesktop;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real PipeWire, reached directly and through Java Sound. No assertion depends on how fast the machine is. */
class PipeWireTest {
    private VirtualDesktop desktop;
    private Program program;

    @BeforeEach
    void start() throws IOException {
        desktop = VirtualDesktop.start();
        program = new Program(desktop);
    }

    @AfterEach
    void stop() throws IOException {
        if (desktop != null) {
            desktop.close();
        }
    }

    @Test
    void theBufferSetsTheQuantumAndAHeldOneIsShownAsSuch() throws Exception {
        program.tell("list pipewire");
        String[] listed = program.await("DeviceList").split("outputs=", 2);
        assertThat(listed[0])
                .contains("inputs=[Device[name=interface, channels=2, model=USB interface")
                .doesNotContain("desk");
        assertThat(listed[1]).startsWith("[Device[name=desk, channels=4");

        assertThat(program.open("pipewire - 0 2 512")).contains("bufferFrames=512, roundTripFrames=1024");
        assertThat(program.delayOf(LEFT, RIGHT))
                .as("the loop's own delay depends on the order of its links")
                .isIn(512, 2 * 512);

        desktop.launch(new ProcessBuilder("pw-jack", "jack_midiseq", "keys", "4800", "0", "60", "2400"));
        program.tell("midi keys:out");
        assertThat(program.await("status=144")).contains("port=apse:midi_in", "first=60");
        assertThat(program.allocatedBytes()).isZero();

        desktop.holdQuantum(QUANTUM);
        assertThat(program.await("holds")).contains("bufferFrames=1024");
        assertThat(program.delayOf(LEFT, RIGHT)).isIn(QUANTUM, 2 * QUANTUM);
        program.assertEndsWell();
    }

    /** Each sends a note, program 9, NRPN 1:5 with the value 0x2345, and a clock tick, on a channel of its own. */
    @Test
    void midiArrivesRightInEveryFormatAndALinkThatFailsIsReported() throws Exception {
        desktop.plugKeyboardIn("bytes", "8 bit raw midi", "903c64 c009 b06301 b06205 b00646 b02645 f8");
        desktop.plugKeyboardIn(
                "packets", "32 bit raw UMP", "20913c64 20c10900 20b16301 20b16205 20b10646 20b12645 10f80000");
        desktop.plugKeyboardIn(
                "bridge", "32 bit raw UMP", "40923c00c9240000 40c2000009000000 403201058d160000 10f80000");
        desktop.plugKeyboardIn("unfit", "32 bit float mono audio", "f8");
        program.open("pipewire - 0 2 1024");

        program.tell("midi unfit:out");
        assertThat(program.await("refuses")).contains("RUNNING", "PipeWire refuses to link \"unfit:out\"");

        List<String> keyboards = List.of("bytes:out", "packets:out", "bridge:out");
        for (int channel : new int[] {2, 0, 1, 2}) {
            program.tell("midi " + keyboards.get(channel));
            assertThat(String.join(" ", program.midiFrom("9" + channel, 7)))
                    .isEqualTo("9n3c64 cn0900 bn6301 bn6205 bn0646 bn2645 f80000".replace("n", "" + channel));
        }
        program.tell("midi bridge:out bytes:out");
        program.midiFrom("90", 1);
        program.midiFrom("92", 1);
    }

    /** The limit is the one that PipeWire sets when RTKit gives it priority. */
    @ParameterizedTest
    @ValueSource(strings = {"pipewire", "javasound"})
    void overloadGivesDropoutsAndAMessageAndTheProcessLives(String backend) throws Exception {
        program.open(backend + " - 0 2 256");
        Process limit = new ProcessBuilder("prlimit", "--rttime=200000", "--pid", Long.toString(program.pid())).start();
        assertThat(limit.waitFor()).isZero();
        program.delayOf(LEFT, RIGHT);
        long before = program.dropouts();

        program.tell("busy 8");
        assertThat(program.await("cannot keep up")).contains("RUNNING");
        program.tell("busy 300");
        desktop.play(LEFT, RIGHT);
        desktop.play(LEFT, RIGHT);
        desktop.play(LEFT, RIGHT);
        program.tell("busy 0");

        assertThat(program.dropouts()).isGreaterThan(before);
        program.assertRecovers();
        program.assertEndsWell();
    }

    /** A process that stands still misses the same cycles with its input and its output, so its lines show nothing. */
    @Test
    void javaSoundCountsCyclesThatBothItsLinesHaveLost() throws Exception {
        program.open("javasound - 0 2 1024");
        int delay = program.delayOf(LEFT, RIGHT);
        String stall = "kill -STOP $0; sleep 0.05; kill -CONT $0";
        for (int time = 0; time < 3; time++) {
            long before = program.dropouts();
            assertThat(new ProcessBuilder("sh", "-c", stall, Long.toString(program.pid()))
                            .start()
                            .waitFor())
                    .isZero();
            for (int takes = 0; takes < 4 || program.dropouts() == before; takes++) {
                assertThat(takes).as("quarter seconds with nothing counted").isLessThan(16);
                desktop.play(LEFT, RIGHT);
            }
        }
        assertThat(program.delayOf(LEFT, RIGHT)).isEqualTo(delay);
    }

    @Test
    void javaSoundFollowsAHeldQuantumAndStatesItsRoundTrip() throws Exception {
        desktop.holdQuantum(QUANTUM);
        String status = program.open("javasound - 0 2 256");
        assertThat(status).contains("holds", "roundTripFrames=" + program.delayOf(LEFT, RIGHT) + "]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pipewire", "javasound"})
    void theSoundComesBackFromTheSameDeviceOnlyAndOnTheSameOutputs(String backend) throws Exception {
        desktop.listenTo("RL", "RR");
        program.open(backend + " - 0 2 1024 2 2");
        assertThat(desktop.linksOf("desk:playback_FL")).isEmpty();

        desktop.pullInterfaceOut();
        assertThat(program.await("FAILED")).contains("interface", "is not connected");
        desktop.awaitDefaultSource("microphone");
        program.tell("retries");
        program.await("retried");
        assertThat(desktop.linksOf("microphone:capture_FL")).isEmpty();
        desktop.plugInterfaceIn();
        program.await("RUNNING");
        program.delayOf(LEFT, RIGHT);

        desktop.unplug();
        program.await("FAILED");
        desktop.plugIn(96_000);
        desktop.listenTo("RL", "RR");
        program.await("RUNNING");
        program.delayOf(LEFT, RIGHT);
        program.assertEndsWell();
    }

    @Test
    void linksMadeByHandOutlastAStopAndAChangeOfSource() throws Exception {
        program.open("pipewire - 0 2 1024");
        desktop.link("apse:out_left", "desk:playback_RR");
        desktop.unlink("apse:out_left", "desk:playback_FL");
        program.stop();

        program.open("pipewire - 1 1 1024");
        assertThat(desktop.linksOf("apse:out_left")).containsExactly("desk:playback_RR");
        desktop.listenTo("RR", "FR");
        program.delayOf(RIGHT, RIGHT);

        program.open("pipewire - 0 2 1024 2 1");
        assertThat(desktop.linksOf("apse:out_left")).containsExactly("desk:playback_RL");
        assertThat(desktop.linksOf("apse:out_right")).isEmpty();
        float[] mean = new float[LEFT.length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = (LEFT[i] + RIGHT[i]) / 2;
        }
        desktop.listenTo("RL", "RL");
        program.delayOf(mean, mean);
    }

    @Test
    void theJackBackEndUnderPipeWiresWrapperPlaysAtTheGraphsRateAndOutlivesIt() throws Exception {
        ProcessBuilder wrapped = desktop.java(PassThrough.class);
        wrapped.command().add(0, "pw-jack");
        wrapped.environment().put("PIPEWIRE_LATENCY", "512/48000");
        program = new Program(desktop, wrapped);
        program.open("jack - 0 2 0");
        desktop.unplug();
        program.await("FAILED");
        desktop.plugIn(96_000);
        assertThat(program.await("RUNNING")).contains("rate=96000");
        program.delayOf(LEFT, RIGHT);
        program.assertEndsWell();
    }
}
