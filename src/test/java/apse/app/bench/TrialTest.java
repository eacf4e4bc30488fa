package apse.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.engine.Warmup;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrialTest {
    @BeforeAll
    static void warmUp() {
        Warmup.run();
    }

    @ParameterizedTest
    @CsvSource({
        "DIRECT, 0.05, 1, MONO, DENORMAL",
        "OVERLAP_SAVE, 0.3, 441, TRUE_STEREO, SILENCE",
        "UNIFORM, 0.00001, 65536, STEREO, SILENCE",
        "NON_UNIFORM, 0.001, 64, STEREO, SILENCE",
        "NON_UNIFORM, 1, 64, STEREO, NOISE"
    })
    void acceptsARightEngine(Engine engine, double seconds, int block, Job.Routing routing, Job.Signal signal)
            throws InterruptedException {
        Job job = new Job(EngineSpec.of(engine), seconds, block, routing, signal);
        Material material = new Material(job);
        Trial trial = new Trial(job, material, job.spec().create(material.taps));
        trial.fill(Duration.ofMinutes(1));

        assertThat(trial.timeBlocks(10, Duration.ofMinutes(1))).hasSize(10).isSorted();
        assertThat(trial.check()).isLessThan(-110);
    }

    @ParameterizedTest
    @EnumSource
    void refusesAnEngineThatSkipsPartOfTheResponse(Job.Signal signal) throws InterruptedException {
        Job job = new Job(EngineSpec.of(Engine.NON_UNIFORM), 1, 64, Job.Routing.MONO, signal);
        Material material = new Material(job);
        Taps start = Taps.mono(Arrays.copyOf(material.taps.paths().get(0).samples(), 1000));
        Trial trial = new Trial(job, material, job.spec().create(start));
        trial.fill(Duration.ofMinutes(1));

        assertThatIllegalStateException().isThrownBy(trial::check).withMessageContaining("output is wrong");
    }
}
