package apse.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The references were rendered by the release itself, and are never made anew. */
class ReleasedSoundTest {
    /** Leaves room for the rounding of other kernels and partitions, and for nothing that could be heard. */
    private static final double SAME_DB = -90;

    @TestFactory
    Stream<DynamicTest> aPresetOfTheFirstReleaseSoundsAsItDid(@TempDir Path scratch) throws IOException {
        ReleasedPresets presets = new ReleasedPresets(Release.FIRST, scratch);
        return presets.names().stream()
                .map(name -> dynamicTest(name, () -> {
                    float[][] then = Wavs.read(Release.soundIn(Release.FIRST, name));
                    float[][] now = presets.soundOf(name);
                    for (int side = 0; side < 2; side++) {
                        assertThat(now[side].length).as("length of %s", name).isEqualTo(then[side].length);
                        assertThat(Signals.errorDb(then[side], now[side]))
                                .as("change in %s, in dB", name)
                                .isLessThan(SAME_DB);
                    }
                }));
    }
}
