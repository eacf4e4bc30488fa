package apse.testing;

import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.WavWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Test files. */
public final class Wavs {
    private Wavs() {}

    /** Makes the folder, and replaces any file of this name. */
    public static Path write(Path file, int rate, float[]... channels) {
        try {
            Files.createDirectories(file.getParent());
            Files.deleteIfExists(file);
            try (WavWriter writer = WavWriter.create(file, channels.length, rate)) {
                writer.write(channels, channels[0].length);
            }
            return file;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static float[][] read(Path file) throws IOException {
        return AudioFiles.read(AudioLocation.of(file), 600).channels();
    }
}
