package apse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** The helpers that excuse a slow start must not excuse a fault that comes and goes. */
class StrictnessTest {
    private static volatile Object kept;

    private static long steadyBytes(IntPredicate allocatesOnRun) {
        AtomicInteger run = new AtomicInteger();
        return Allocations.steadyBytes(() -> kept = allocatesOnRun.test(run.incrementAndGet()) ? new int[9] : null);
    }

    private static long steadyBytesOfAThread(IntPredicate allocatesOnRun) {
        AtomicInteger run = new AtomicInteger();
        return Allocations.steadyBytes(
                Thread.currentThread(), () -> kept = allocatesOnRun.test(run.incrementAndGet()) ? new int[9] : null);
    }

    private static double errorDb(IntPredicate spoilsTake) throws IOException {
        AtomicInteger take = new AtomicInteger();
        float[] noise = Signals.noise(500, 0.2, 1);
        double[][] expected = {Signals.widen(noise), Signals.widen(noise)};
        Loopback.Take source = () -> {
            float[] right = noise.clone();
            right[300] += spoilsTake.test(take.incrementAndGet()) ? 0.1f : 0;
            return new float[][] {noise, right};
        };
        return Loopback.steady(source, expected, -90).errorDb();
    }

    @Test
    void anAllocationNowAndThenIsFound() {
        assertThat(steadyBytes(run -> run < 500)).isZero();
        assertThat(steadyBytes(run -> run % 20 == 0)).isPositive();
    }

    @Test
    void soIsOneInAThreadThatIsWatched() {
        assertThat(steadyBytesOfAThread(run -> run == 3)).isZero();
        assertThat(steadyBytesOfAThread(run -> run % 4 == 0)).isPositive();
    }

    @Test
    void aClickInEveryOtherTakeIsFound() throws IOException {
        assertThat(errorDb(take -> take < 10 || take == 11)).isLessThan(-90);
        assertThat(errorDb(take -> take % 2 == 0)).isGreaterThan(-90);
    }
}
