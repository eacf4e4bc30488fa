package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StepKeysTest {
    private static List<Integer> steps(String typed, long millisBetweenKeys) throws IOException {
        List<Integer> steps = new ArrayList<>();
        AtomicLong clock = new AtomicLong();
        StepKeys.read(
                new ByteArrayInputStream(typed.replace('^', '\033').getBytes(StandardCharsets.UTF_8)),
                () -> clock.addAndGet(millisBetweenKeys * 1_000_000),
                steps::add);
        return steps;
    }

    @Test
    void lettersArrowsAndPageKeysStepAndNothingElseDoes() throws IOException {
        assertThat(steps("n ^[6~^[B^OC" + "x\n^[15~^[1;5P^OP" + "P^[5~^^[A^[D^[", 500))
                .containsExactly(1, 1, 1, 1, 1, -1, -1, -1, -1);
    }

    @Test
    void aPedalThatIsHeldDownStepsOnce() throws IOException {
        assertThat(steps("^[6~".repeat(20), 30)).containsExactly(1);
        assertThat(steps("nnn", 0)).containsExactly(1, 1, 1);
    }
}
