package apse.audiofile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.library.Shelves;
import apse.testing.Zips;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipEntriesTest {
    private static final float[][] SIGNAL = PcmFiles.signal(2, 16);
    private static final byte[] WAV = PcmFiles.wav16(SIGNAL);

    @TempDir
    Path folder;

    private AudioLocation zipped(byte[] file) throws IOException {
        return new AudioLocation(Zips.write(folder.resolve("a.zip"), UTF_8, Map.of("in/b.wav", file)), "in/b.wav");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("apse.audiofile.PcmFormatsTest#files")
    void pcmReadsInPlace(String name, float[][] signal, byte[] file) throws IOException {
        assertThat(AudioFiles.read(zipped(file), 1).channels()).isDeepEqualTo(signal);
    }

    @ParameterizedTest
    @ValueSource(strings = {"24-bit-8.flac", "surround.ogg", "untagged-mono.mp3", "video.mov", "stereo.opus"})
    void compressedFormatsReadInPlace(String name) throws IOException {
        byte[] file = Disk.fixture(name);
        assertThat(AudioFiles.read(zipped(file), 1).channels())
                .isDeepEqualTo(new Disk(folder).read(file).channels());
    }

    @Test
    void deflate64IsReadBesideAnEntryThatCannotBe() throws IOException {
        Path zip = Files.write(folder.resolve("windows.zip"), Disk.fixture("deflate64.zip"));

        assertThat(AudioFiles.read(new AudioLocation(zip, "stereo.ima.wav"), 1).channels())
                .isDeepEqualTo(
                        new Disk(folder).read(Disk.fixture("stereo.ima.wav")).channels());
        assertThatThrownBy(() -> AudioFiles.bytes(new AudioLocation(zip, "manual.txt"), 1))
                .hasMessageContaining("compression method");
        assertThat(Shelves.scan(zip, seen -> {}).problems()).isEmpty();
    }

    @Test
    void aDamagedZipGivesItsSamplesOrAClearError() throws IOException {
        float[][] whole = new Disk(folder).read(Disk.fixture("stereo.ima.wav")).channels();
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] zip = Disk.fixture("deflate64.zip");
            zip[random.nextBoolean() ? random.nextInt(zip.length) : zip.length - 1 - random.nextInt(150)] =
                    (byte) random.nextInt();
            Path file = Files.write(folder.resolve(trial + ".zip"), zip);
            try {
                assertThat(AudioFiles.read(new AudioLocation(file, "stereo.ima.wav"), 1)
                                .channels())
                        .isDeepEqualTo(whole);
            } catch (AudioFileException refusal) {
                assertThat(refusal.getCause() instanceof RuntimeException)
                        .as("a crash in trial %d", trial)
                        .isFalse();
            }
        }
    }

    @Test
    void namesMayBeCp437OrUtf8MarkedOrNot() throws IOException {
        String name = "Église/Salle à 100% #1.wav";
        Path[] zips = {
            Zips.write(folder.resolve("marked.zip"), UTF_8, Map.of(name, WAV)),
            Zips.write(folder.resolve("dos.zip"), Charset.forName("IBM437"), Map.of(name.replace('/', '\\'), WAV)),
            Zips.write(folder.resolve("mac.zip"), ISO_8859_1, Map.of(new String(name.getBytes(UTF_8), ISO_8859_1), WAV))
        };
        for (Path zip : zips) {
            AudioLocation location = new AudioLocation(zip, name);
            assertThat(AudioFiles.siblings(location)).containsExactly(location);
            assertThat(AudioFiles.read(location, 1).channels()).isDeepEqualTo(SIGNAL);
        }
    }

    @Test
    void siblingsShareTheFolder() throws IOException {
        Path zip = Zips.write(
                folder.resolve("a.zip"), UTF_8, Map.of("x/L.wav", WAV, "x/R.wav", WAV, "x/y/R.wav", WAV, "R.wav", WAV));
        assertThat(AudioFiles.siblings(new AudioLocation(zip, "x/R.wav")))
                .extracting(AudioLocation::entry)
                .containsExactly("x/L.wav", "x/R.wav");
        Files.createDirectory(folder.resolve("inner"));
        AudioLocation file = new Disk(folder).put(WAV);
        assertThat(AudioFiles.siblings(file)).containsExactlyInAnyOrder(file, AudioLocation.of(zip));
    }

    @Test
    void aMissingEntryOrZipIsMissing() throws IOException {
        for (Path zip : new Path[] {zipped(WAV).file(), folder.resolve("moved.zip")}) {
            assertThatThrownBy(() -> AudioFiles.open(new AudioLocation(zip, "c.wav")))
                    .isInstanceOf(MissingFileException.class)
                    .hasMessage("c.wav: not found in " + zip);
        }
    }

    @Test
    void damageIsNamed() throws IOException {
        AudioLocation location = zipped(WAV);
        byte[] zip = Files.readAllBytes(location.file());
        int directory = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        Map<String, byte[]> faults = Map.of(
                "is damaged; download", flipped(zip, zip.length / 2),
                "encrypted", flipped(zip, directory + 8),
                "compression method", flipped(zip, directory + 11),
                "incomplete", Arrays.copyOf(zip, zip.length / 2));
        for (Map.Entry<String, byte[]> fault : faults.entrySet()) {
            Files.write(location.file(), fault.getValue());
            assertThatThrownBy(() -> AudioFiles.read(location, 1))
                    .hasMessageStartingWith("b.wav: the zip")
                    .hasMessageContaining(fault.getKey());
        }
    }

    private static byte[] flipped(byte[] bytes, int at) {
        byte[] copy = bytes.clone();
        copy[at] ^= 1;
        return copy;
    }
}
