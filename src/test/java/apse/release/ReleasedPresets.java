package apse.release;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.slot.PlayedRack;
import apse.app.state.Folders;
import apse.app.state.Sound;
import apse.app.store.Preset;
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
import java.util.Optional;
import java.util.stream.Stream;

/** A release's presets, which between them use every key, layout, engine and bundled response, and how they sound. */
final class ReleasedPresets {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String FACTORY = "factory-";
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
        return rendered(write(name));
    }

    /** The same for the factory preset that this case was, as it ships now; empty for any other case. */
    Optional<float[][]> shippedSoundOf(String name) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("impulses/presets"))) {
            Optional<Path> shipped = files.filter(file ->
                            (FACTORY + file.getFileName()).replace(' ', '-').equalsIgnoreCase(name + ".json"))
                    .findFirst();
            assertThat(shipped.isPresent()).as("%s ships", name).isEqualTo(name.startsWith(FACTORY));
            return shipped.isEmpty() ? Optional.empty() : Optional.of(rendered(shipped.get()));
        }
    }

    private float[][] rendered(Path preset) throws IOException {
        Path wet = scratch.resolve("wet.wav");
        Commands.output("render", "--preset", preset, scratch.resolve("dry.wav"), wet);
        return Wavs.read(wet);
    }

    /** The same, thinned out. */
    float[][] soundOf(String name) throws IOException {
        return thinned(wholeSoundOf(name));
    }

    /** The first {@code keptFrames} of the same, as it is played live. */
    float[][] liveSoundOf(String name, int keptFrames) throws IOException {
        Folders folders = new Folders(Path.of("impulses").toAbsolutePath(), scratch, scratch);
        Sound sound = Preset.read(write(name), folders, warning -> {}).sound();
        try (PlayedRack played = new PlayedRack(sound.patch())) {
            sound.mix().applyTo(played.rack.controls());
            int frames = keptFrames * STRIDE;
            float[][] dry = Wavs.read(scratch.resolve("dry.wav"));
            return thinned(played.play(Arrays.copyOf(dry[0], frames), Arrays.copyOf(dry[1], frames)));
        }
    }

    /** Live, only the wet sound is late, so a preset with such an engine does not sound as its render does. */
    boolean hasLatency(String name) {
        return List.of("uniform", "overlap-save")
                .contains(file.get("cases").get(name).path("engine").asText());
    }

    private Path write(String name) throws IOException {
        ObjectNode preset = file.get("saved").deepCopy();
        preset.setAll((ObjectNode) file.get("cases").get(name));
        return Files.writeString(scratch.resolve(name + ".json"), preset.toString());
    }

    static float[][] thinned(float[][] whole) {
        float[][] kept = new float[whole.length][whole[0].length / STRIDE];
        for (int side = 0; side < whole.length; side++) {
            for (int i = 0; i < kept[side].length; i++) {
                kept[side][i] = whole[side][i * STRIDE];
            }
        }
        return kept;
    }
}
