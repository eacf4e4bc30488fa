package apse.device;

import static apse.device.Program.LEFT;
import static apse.device.Program.RIGHT;
import static apse.testing.VirtualDesktop.QUANTUM;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.VirtualDesktop;
import java.io.IOException;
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
        // Long enough for WirePlumber to move a stream, and for Apse to try again twice.
        Thread.sleep(1000);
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
