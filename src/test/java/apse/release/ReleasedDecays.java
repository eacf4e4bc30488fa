package apse.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.testing.Acoustics;
import apse.testing.Signals;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A new tail is noise, so its samples may change. A preset that has one keeps its level, and each octave's time. */
final class ReleasedDecays {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String FILE = "decays.json";
    private static final String LEVEL = "level_db";
    private static final List<Integer> OCTAVES = List.of(125, 250, 500, 1000, 2000, 4000, 8000);

    private ReleasedDecays() {}

    static void write(ReleasedPresets presets, Path release) throws IOException {
        StringJoiner lines = new StringJoiner(",\n", "{\n", "\n}\n");
        for (String name : presets.names()) {
            if (presets.changesTheTail(name)) {
                lines.add("  \"" + name + "\": " + measure(presets.wholeSoundOf(name)));
            }
        }
        Files.writeString(release.resolve(FILE), lines.toString());
    }

    static void assertAlike(Path release, String name, float[][] sound) throws IOException {
        JsonNode then = JSON.readTree(release.resolve(FILE).toFile()).required(name);
        JsonNode now = measure(sound);
        assertThat(now.get(LEVEL).asDouble())
                .as("level of %s", name)
                .isCloseTo(then.get(LEVEL).asDouble(), within(0.5));
        for (int hertz : OCTAVES) {
            assertThat(now.get(hertz + "_hz").asDouble())
                    .as("T30 of %s at %d Hz", name, hertz)
                    .isCloseTo(then.get(hertz + "_hz").asDouble(), withinPercentage(5));
        }
    }

    private static ObjectNode measure(float[][] sound) {
        double energy = Arrays.stream(sound)
                .mapToDouble(side -> Signals.energy(side, 0, side.length))
                .sum();
        ObjectNode figures = JSON.createObjectNode().put(LEVEL, rounded(10 * Math.log10(energy)));
        OCTAVES.forEach(
                hertz -> figures.put(hertz + "_hz", rounded(Acoustics.t30At(hertz, ReleasedPresets.RATE, sound))));
        return figures;
    }

    private static double rounded(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
