package apse.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Writes folders and zips in the layout of an Open AIR download. */
public final class Downloads {
    private Downloads() {}

    /** A quarter of a second of decaying noise at 48 kHz. */
    public static Path response(Path file, int channels) {
        float[][] samples = new float[channels][];
        for (int channel = 0; channel < channels; channel++) {
            samples[channel] = Signals.decayingNoise(12_000, 80, channel);
        }
        return Wavs.write(file, 48_000, samples);
    }

    public static Path text(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** Five responses from two positions, among demos, duplicates, photos and macOS's litter. Gives the space's folder. */
    public static Path unpacked(Path parent) throws IOException {
        Path space = parent.resolve("old-mill-hall");
        response(space.resolve("b-format/mill_site2_bformat_48k.wav"), 4);
        response(space.resolve("mono/mill_site10_mono.wav"), 1);
        response(space.resolve("mono/mill_site2_mono.wav"), 1);
        response(space.resolve("stereo/mill_site10_ortf-48k.wav"), 2);
        response(space.resolve("surround-5-1/mill_site2_williams.wav"), 6);
        response(space.resolve("examples/mill_site2_mono.wav"), 1);
        response(space.resolve("examples/mill_site2_mono_drum.mp3"), 2);
        response(parent.resolve("__MACOSX/old-mill-hall/stereo/mill.wav"), 2);
        text(space.resolve("stereo/._mill_site10_ortf-48k.wav"), "resource fork");
        text(space.resolve("examples/a_plot.png"), "plot");
        text(space.resolve("images/hall_sm.jpg"), "thumbnail");
        text(space.resolve("images/wide_hall.jpg"), "photo");
        text(space.resolve("README.md"), "someone's notes");
        text(space.resolve("Read Me.txt"), "Measured in May");
        return space;
    }

    /** Zips everything under {@code folder}, with names relative to it. */
    public static Path zip(Path folder, Path zip) throws IOException {
        Map<String, byte[]> entries = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put(folder.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        return Zips.write(zip, StandardCharsets.UTF_8, entries);
    }
}
