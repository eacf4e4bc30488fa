package apse.app.slot;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.audiofile.AudioLocation;
import apse.testing.Eventually;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandbyTest {
    private static final int RATE = 48_000;

    @TempDir
    Path home;

    private Patch room(String name, int frames) {
        return Patch.of(AudioLocation.of(Wavs.write(home.resolve(name), RATE, Signals.decayingNoise(frames, 60, 1))));
    }

    @Test
    void whatExceedsTheBudgetOrIsMissingIsLeftOutAndAVoiceIsGivenOnce() {
        Patch small = room("small.wav", 2000);
        Patch large = room("large.wav", 200_000);
        Patch missing = Patch.of(AudioLocation.of(home.resolve("missing.wav")));
        try (Standby standby = new Standby(() -> small, () -> RATE, () -> 0, 2 << 20, new Notices(notice -> {}))) {
            standby.want(() -> List.of(large, missing, small));

            Eventually.holds("one is ready", () -> standby.patches().get().equals(List.of(small)));
            assertThat(standby.prepared(large, RATE)).isEmpty();
            assertThat(standby.prepared(small, 44_100)).isEmpty();
            VoicePlan plan =
                    standby.plan(standby.prepared(small, RATE).orElseThrow(), 0).orElseThrow();
            assertThat(standby.voiceFor(plan)).isNotSameAs(standby.voiceFor(plan));

            assertThat(standby.prepared(small, RATE)).isEmpty();
        }
    }
}
