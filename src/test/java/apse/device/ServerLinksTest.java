package apse.device;

import static apse.device.Program.LEFT;
import static apse.device.Program.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.VirtualCard;
import apse.testing.VirtualDesktop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Apse among other programs on a real JACK server, and on a real PipeWire. */
class ServerLinksTest {
    @ParameterizedTest
    @ValueSource(strings = {"jack", "pipewire"})
    void aProgramThatLeavesAndIsBackAtOnceIsLinkedAgain(String backend) throws Exception {
        try (VirtualCard card = backend.equals("jack") ? VirtualCard.start() : VirtualDesktop.start()) {
            Program program = new Program(card);
            Process keys = launch(card, "jack_midiseq keys 4800 0 60 2400");
            program.tell("midi keys:out");
            // Under Auto, a busy machine would make the buffer grow, and with it the delay.
            int buffer = card instanceof VirtualDesktop ? VirtualDesktop.QUANTUM : VirtualCard.PERIOD;
            program.open(backend + " card 0 2 " + buffer);
            program.await("first=60");

            program.tell("list " + backend);
            assertThat(program.await("DeviceList")).contains("name=card").doesNotContain("apse");

            VirtualCard.end(keys);
            launch(card, "jack_midiseq keys 4800 0 61 2400");
            program.await("first=61");

            // The second time, its links are gone for longer than Apse takes to look.
            for (int leavingMillis : new int[] {0, 1300}) {
                card.rejoin(leavingMillis);
                card.awaitProgram();
                program.delayOf(LEFT, RIGHT);
            }

            launch(card, "jack_disconnect apse:out_left card:playback_1");
            launch(card, "jack_disconnect apse:out_right card:playback_2");
            assertThat(program.await("output is linked to nothing")).contains("RUNNING");
        }
    }

    private static Process launch(VirtualCard card, String line) throws IOException {
        List<String> command = new ArrayList<>(List.of(line.split(" ")));
        if (card instanceof VirtualDesktop) {
            command.add(0, "pw-jack");
        }
        return card.launch(new ProcessBuilder(command));
    }
}
