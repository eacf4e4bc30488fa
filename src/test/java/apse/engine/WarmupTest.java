package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmupTest {
    @ParameterizedTest
    @CsvSource({"5, 100, false", "90, 6, false", "90, 40, true", "90, , true"})
    void timeSpentWaitingForTheProcessorIsNoReasonToGiveUp(long seconds, Long processorSeconds, boolean givesUp) {
        Optional<Long> used = Optional.ofNullable(processorSeconds).map(TimeUnit.SECONDS::toNanos);
        assertThat(Warmup.hasTakenTooLong(TimeUnit.SECONDS.toNanos(seconds), () -> used))
                .isEqualTo(givesUp);
    }
}
