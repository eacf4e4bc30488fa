package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineSpecTest {
    private static final Taps TEN_SECONDS = Taps.mono(new float[480_000]);

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -64, 0, 8, 1000, 32_768})
    void refusesAPartitionSizeAndNamesTheChoices(int size) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new EngineSpec(Engine.UNIFORM, size))
                .withMessage("The partition size must be a power of two from 16 to 16384 frames, not " + size);
    }

    @Test
    void eachEngineHasTheLatencyOfItsMethod() {
        assertThat(EngineSpec.of(Engine.DIRECT).latency(TEN_SECONDS)).isZero();
        assertThat(EngineSpec.of(Engine.NON_UNIFORM).latency(TEN_SECONDS)).isZero();
        assertThat(new EngineSpec(Engine.UNIFORM, 256).latency(TEN_SECONDS)).isEqualTo(256);
        assertThat(EngineSpec.of(Engine.OVERLAP_SAVE).latency(TEN_SECONDS)).isBetween(480_000, 540_000);
    }

    @Test
    void uniformPartitionsAreOneRun() {
        assertThat(new EngineSpec(Engine.UNIFORM, 256).partitions(TEN_SECONDS))
                .containsExactly(new Partition(0, 256, 1875));
    }

    @Test
    void enginesAreFoundByTheirIds() {
        assertThat(Engine.byId("overlap-save")).contains(Engine.OVERLAP_SAVE);
        assertThat(Engine.byId("fastest")).isEmpty();
    }

    /** A spectrum takes 8 bytes a tap. Each filter has one, and so has each of the two inputs. */
    @ParameterizedTest
    @CsvSource({"1, 24", "2, 32", "4, 48"})
    void theMemoryThatIsCountedOnIsThatOfTheSpectra(int filters, double bytesPerTap) {
        double counted = (double) Float.BYTES * Plan.uniform(480_000, 1024).floats(filters) / 480_000;
        assertThat(counted).isBetween(bytesPerTap, bytesPerTap + 1);
    }
}
