package apse.app.record;

import apse.app.store.WholeFile;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.WavWriter;
import apse.impulse.Companions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the makers of WAV files share. */
public final class WavFiles {
    private WavFiles() {}

    public static WholeFile.Content of(float[][] channels, int rate, String comment) {
        return path -> {
            try (WavWriter writer = WavWriter.create(path, channels.length, rate, comment)) {
                writer.write(channels, channels[0].length);
            }
        };
    }

    /** Throws if {@code output} is the file of this impulse response, or of another member of its set. */
    public static void protectImpulse(AudioLocation impulse, Path output) throws IOException {
        for (AudioLocation member : Companions.of(impulse, AudioFiles.siblings(impulse))) {
            protect(member.file(), output, "the impulse response");
        }
    }

    static void protect(Path source, Path output, String role) throws IOException {
        if (Files.exists(output) && Files.exists(source) && Files.isSameFile(source, output)) {
            throw new IOException(output + ": this is " + role + "; choose another name");
        }
    }
}
