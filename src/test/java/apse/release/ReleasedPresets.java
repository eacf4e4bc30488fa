package apse.release;

import apse.cli.Commands;
import apse.testing.Signals;
import apse.testing.Wavs;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A release's presets, which between them use every key, layout, engine and bundled response, and how they sound. */
final class ReleasedPresets {
    private static final ObjectMapper JSON = new ObjectMapper();
    static final int RATE = 48_000;

    /** One frame in this many is kept, which estimates an error as well as all would. Prime, to fall in with no block. */
    private static final int STRIDE = 211;

    private final JsonNode file;
    private final Path scratch;

    /** The release's {@code presets.json} holds a preset as it saved one, and each case as its changes to that. */
    ReleasedPresets(Path release, Path scratch) throws IOException {
        file = JSON.readTree(release.resolve("presets.json").toFile());
        this.scratch = scratch;
        Wavs.write(scratch.resolve("dry.wav"), RATE, Signals.noise(4800, 0.1, 1), Signals.noise(4800, 0.1, 2));
        for (int channels : new int[] {1, 2, 4, 6}) {
            float[][] room = new float[channels][];
            Arrays.setAll(room, channel -> roomAfterASilence(channel));
            Wavs.write(scratch.resolve(channels + ".wav"), channels == 1 ? 44_100 : RATE, room);
        }
    }

    private static float[] roomAfterASilence(int seed) {
        float[] samples = new float[25_000];
        System.arraycopy(Signals.decayingNoise(24_000, 70, 10 + seed), 0, samples, 1000, 24_000);
        samples[1000] = 0.3f;
        return samples;
    }

    List<String> names() {
        return file.get("cases").properties().stream().map(Map.Entry::getKey).toList();
    }

    /** Whether the preset uses Decay, Bass or Treble. */
    boolean changesTheTail(String name) {
        return Stream.of("decay_seconds", "bass_decay_percent", "treble_decay_percent")
                .anyMatch(file.get("cases").get(name)::has);
    }

    /** What {@code apse render} makes of a burst of noise. */
    float[][] wholeSoundOf(String name) throws IOException {
        ObjectNode preset = file.get("saved").deepCopy();
        preset.setAll((ObjectNode) file.get("cases").get(name));
        Path wet = scratch.resolve(name + ".wav");
        Commands.output(
                "render",
                "--preset",
                Files.writeString(scratch.resolve(name + ".json"), preset.toString()),
                scratch.resolve("dry.wav"),
                wet);
        return Wavs.read(wet);
    }

    /** The same, thinned out. */
    float[][] soundOf(String name) throws IOException {
        float[][] whole = wholeSoundOf(name);
        float[][] kept = new float[whole.length][whole[0].length / STRIDE];
        for (int side = 0; side < whole.length; side++) {
            for (int i = 0; i < kept[side].length; i++) {
                kept[side][i] = whole[side][i * STRIDE];
            }
        }
        return kept;
    }
}
