package apse.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import apse.engine.Engine;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictTest {
    @Test
    void theCheapestEngineWithoutDelayWins() {
        assertThat(Verdict.of(List.of(
                        new Showdown.Point(Engine.DIRECT, 0.01, 0.1, 0),
                        new Showdown.Point(Engine.DIRECT, 3, 40, 0),
                        new Showdown.Point(Engine.OVERLAP_SAVE, 3, 0.05, 168_000),
                        new Showdown.Point(Engine.NON_UNIFORM, 3, 0.714, 0))))
                .contains(
                        "Non-uniform wins: it plays a 3 s room with no delay for 0.71 % of a core. Overlap-save is cheaper, but 3.5 s late.");
    }

    @Test
    void anEngineThatCannotKeepUpCannotWin() {
        Showdown.Point tooSlow = new Showdown.Point(Engine.DIRECT, 1, 140, 0);
        assertThat(Verdict.of(List.of(tooSlow, new Showdown.Point(Engine.UNIFORM, 1, 2, 1024))))
                .contains("Uniform wins: it plays a 1 s room 21 ms late for 2 % of a core.");
        assertThat(Verdict.of(List.of(tooSlow))).contains("No engine keeps up with a 1 s room on this machine.");
        assertThat(Verdict.of(List.of())).isEmpty();
    }
}
