package apse.audiofile;

import static apse.audiofile.Disk.fixture;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import apse.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FfmpegTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsFfmpeg() {
        assumeTrue(Ffmpeg.find().isPresent() || "true".equals(System.getenv("CI")), "ffmpeg is not installed");
    }

    @Test
    void appleLosslessIsExactUnderAnyNameAndInAZip() throws IOException {
        byte[] file = fixture("lossless.m4a");
        float[][] expected = new Disk(folder).read(fixture("lossless.m4a.wav")).channels();
        List<Path> before = temporaryFolders();

        for (AudioLocation location : List.of(
                AudioLocation.of(Files.write(folder.resolve("-i 100%d; a.m4a"), file)),
                new AudioLocation(Zips.write(folder.resolve("a.zip"), UTF_8, Map.of("b.m4a", file)), "b.m4a"))) {
            AudioClip clip = AudioFiles.read(location, 1);
            assertThat(clip.channels()).isDeepEqualTo(expected);
            assertThat(clip.warnings()).isEmpty();
        }
        assertThat(temporaryFolders()).isSubsetOf(before);
    }

    @Test
    void aLongFileIsRefusedWithItsLengthButStillStreams() throws IOException {
        byte[] sunAu = Bytes.big()
                .text(".snd")
                .number(24, 4)
                .number(200_000, 4)
                .number(2, 4)
                .number(1000, 4)
                .number(1, 4)
                .add(new byte[200_000])
                .toArray();
        AudioLocation song = new Disk(folder).put(sunAu);

        assertThatThrownBy(() -> AudioFiles.read(song, 120))
                .isInstanceOf(TooLongException.class)
                .hasMessageContaining("200.0 s");
        try (AudioReader reader = AudioFiles.open(song)) {
            assertThat(reader.read(new float[1][300_000], 300_000)).isEqualTo(200_000);
        }
    }

    @Test
    void whatFfmpegCannotReadIsNamed() {
        assertThatThrownBy(() -> new Disk(folder)
                        .read(Bytes.big().text("wvpk").add(new byte[99]).toArray()))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll(Disk.NAME, "ffmpeg", "WavPack");
    }

    private static List<Path> temporaryFolders() throws IOException {
        try (Stream<Path> all = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            String own = "apse-ffmpeg-" + ProcessHandle.current().pid() + "-";
            return all.filter(path -> path.getFileName().toString().startsWith(own))
                    .toList();
        }
    }
}
