package apse.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Folders;
import apse.device.Device;
import apse.device.pacing.BufferChoice;
import apse.device.stream.Continuity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BufferSizesTest {
    @TempDir
    Path home;

    private Continuity noted;

    private BufferChoice start(String output) {
        Continuity continuity = new Continuity();
        continuity.keepSizesIn(new BufferSizes(new Folders(home, home, home)));
        BufferChoice choice =
                continuity.resume(BufferChoice.automatic(64), "Java Sound", null, new Device(output, 2), 48_000);
        noted = continuity;
        return choice;
    }

    private void climb(BufferChoice choice, int size) {
        for (long now = 0; choice.frames() < size; now += 200_000_000) {
            choice.onDropout(now, 1_000_000);
        }
        noted.noteBuffer();
    }

    @Test
    void autoStartsWhereItSettledOnTheSameDevices() {
        climb(start("Card \"A\""), 512);
        climb(start("B"), 256);
        assertThat(start("Card \"A\"").frames()).isEqualTo(512);
        assertThat(start("B").frames()).isEqualTo(256);
        assertThat(start("C").frames()).isEqualTo(128);
    }

    @Test
    void aDamagedFileCostsOneNewSearch() throws IOException {
        Files.writeString(home.resolve("buffer-sizes.json"), "{\"frames\": {");
        BufferChoice choice = start("A");
        assertThat(choice.frames()).isEqualTo(128);
        climb(choice, 256);
        assertThat(start("A").frames()).isEqualTo(256);
    }
}
