package apse.app.slot;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.audiofile.AudioLocation;
import apse.dsp.SlabPool;
import apse.effect.EffectChain;
import apse.impulse.Workbench;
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
    void songsMadeReadyGiveWayToALongResponseAndComeBack() {
        Patch next = room("next.wav", 2000);
        Patch previous = room("previous.wav", 2001);
        try (Standby standby = new Standby(
                () -> next, () -> RATE, () -> 0, new Workbench(), new SlabPool(0), new Notices(notice -> {}))) {
            standby.limitTo(64 << 20);
            standby.want(() -> List.of(next, previous));
            Eventually.holds("both are ready", () -> standby.patches().get().size() == 2);
            long one =
                    VoicePlan.of(standby.loaded(next, RATE).orElseThrow(), 0, 1).bytes();

            standby.limitTo(one * 3 / 2);
            assertThat(standby.patches().get()).containsExactly(next);

            standby.limitTo(64 << 20);
            Eventually.holds(
                    "both are ready again", () -> standby.patches().get().size() == 2);
        }
    }

    @Test
    void whatExceedsTheBudgetOrIsMissingIsLeftOutAndAVoiceIsGivenOnce() {
        Patch small = room("small.wav", 2000);
        Patch large = room("large.wav", 200_000);
        Patch missing = Patch.of(AudioLocation.of(home.resolve("missing.wav")));
        try (Standby standby = new Standby(
                () -> small, () -> RATE, () -> 0, new Workbench(), new SlabPool(0), new Notices(notice -> {}))) {
            standby.limitTo(2 << 20);
            standby.want(() -> List.of(large, missing, small));

            Eventually.holds("one is ready", () -> standby.patches().get().equals(List.of(small)));
            assertThat(standby.loaded(large, RATE)).isEmpty();
            assertThat(standby.loaded(small, 44_100)).isEmpty();
            VoicePlan plan = VoicePlan.of(standby.loaded(small, RATE).orElseThrow(), 0, EffectChain.MOST_LOAD);
            assertThat(standby.take(small, List.of(plan))).isPresent();
            assertThat(standby.take(small, List.of(plan))).isEmpty();

            assertThat(standby.loaded(small, RATE)).isEmpty();
        }
    }
}
