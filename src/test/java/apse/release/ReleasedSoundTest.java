package apse.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The references were rendered by the release itself, and are never made anew. */
class ReleasedSoundTest {
    /** Leaves room for rounding, and for nothing that could be heard. */
    private static final double SAME_DB = -60;

    @TestFactory
    List<DynamicTest> aReleasedPresetSoundsAsItDid(@TempDir Path scratch) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String version : Release.VERSIONS) {
            Path release = Release.folderOf(version);
            ReleasedPresets presets = new ReleasedPresets(release, scratch);
            for (String name : presets.names()) {
                tests.add(dynamicTest(version + " " + name, () -> {
                    float[][] rendered = presets.wholeSoundOf(name);
                    assertKept(release, presets, name, rendered);
                    Optional<float[][]> shipped = presets.shippedSoundOf(name);
                    if (shipped.isPresent()) {
                        assertKept(release, presets, name, shipped.get());
                    }
                    if (!presets.hasLatency(name)) {
                        float[][] expected = presets.changesTheTail(name)
                                ? ReleasedPresets.thinned(rendered)
                                : Wavs.read(Release.soundIn(release, name));
                        assertSame(name + ", live", expected, presets.liveSoundOf(name, expected[0].length));
                    }
                }));
            }
        }
        return tests;
    }

    private static void assertKept(Path release, ReleasedPresets presets, String name, float[][] now)
            throws IOException {
        if (presets.changesTheTail(name)) {
            ReleasedDecays.assertAlike(release, name, now);
        } else {
            assertSame(name, Wavs.read(Release.soundIn(release, name)), ReleasedPresets.thinned(now));
        }
    }

    private static void assertSame(String name, float[][] then, float[][] now) {
        for (int side = 0; side < 2; side++) {
            assertThat(now[side].length).as("length of %s", name).isEqualTo(then[side].length);
            assertThat(Signals.errorDb(then[side], now[side]))
                    .as("change in %s, in dB", name)
                    .isLessThan(SAME_DB);
        }
    }
}
