package apse.release;

import apse.testing.Wavs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes down what a release promises. Run it once, with that release's own classes first on the class path. */
public final class Release {
    static final List<String> VERSIONS = List.of("1.0.0", "1.1.0");

    private Release() {}

    /** Takes the release's folder, which must hold its {@code presets.json}. */
    public static void main(String[] args) throws Exception {
        Path release = Path.of(args[0]);
        Path scratch = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "release");
        Surface.ofProduct(scratch).write(surfaceIn(release));
        ReleasedPresets presets = new ReleasedPresets(release, scratch);
        for (String name : presets.names()) {
            Wavs.write(soundIn(release, name), 48_000, presets.soundOf(name));
        }
        ReleasedDecays.write(presets, release);
    }

    static Path folderOf(String version) {
        return Path.of("src/test/resources/apse/release", version);
    }

    static Path surfaceIn(Path release) {
        return release.resolve("surface.txt");
    }

    static Path soundIn(Path release, String preset) {
        return release.resolve("sound").resolve(preset + ".wav");
    }
}
