package apse.audiofile;

import static apse.audiofile.PcmFiles.*;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
    private static final byte[] DATA = new byte[3400];

    @TempDir
    Path folder;

    private final WithoutFfmpeg hidden = new WithoutFfmpeg();

    @AfterEach
    void showFfmpeg() {
        hidden.close();
    }

    private static byte[] wavAt(int rate, byte[] data) {
        return wav(format(LITTLE_ENDIAN, 1, 1, rate, 2, 16).toArray(), data);
    }

    private static byte[] startingWith(String signature) {
        return Bytes.big().text(signature).add(DATA).toArray();
    }

    static Stream<Arguments> files() {
        byte[] speex = Disk.fixture("stereo.ogg");
        System.arraycopy(Bytes.big().text("Speex   ").toArray(), 0, speex, 28, 8);
        float[][] coolEdit = {{1234.567f, -8_000_000.5f, 0.1f}};
        return Stream.of(
                arguments("the file is empty", new byte[0]),
                arguments(
                        "not a WAV", Bytes.big().text("<html>Not found</html>").toArray()),
                arguments(
                        "it is a zip",
                        Bytes.big()
                                .text("PK\3\4")
                                .add(Disk.fixture("stereo.mp3"))
                                .toArray()),
                arguments("17 channels", wav(format(1, 17, 2, 16), DATA)),
                arguments("0 channels", wav(format(1, 0, 2, 16), DATA)),
                arguments("rate of 0 Hz", wavAt(0, DATA)),
                arguments("rate of 999 Hz", wavAt(999, DATA)),
                arguments("rate of 768001 Hz", wavAt(768_001, DATA)),
                arguments("0-bit", wav(format(1, 1, 2, 0), DATA)),
                arguments("16-bit float", wav(format(3, 1, 2, 16), DATA)),
                arguments("IMA ADPCM", wav(format(0x11, 1, 256, 3), DATA)),
                arguments("ADPCM blocks are too small", wav(format(0x11, 1, 1, 4), DATA)),
                arguments("17 channels", wav(format(2, 17, 256, 4), DATA)),
                arguments("takes ffmpeg to open Apple Lossless", Disk.fixture("lossless.m4a")),
                arguments("takes ffmpeg to open WavPack", startingWith("wvpk")),
                arguments("takes ffmpeg to open WebM", new byte[] {0x1A, 0x45, (byte) 0xDF, (byte) 0xA3}),
                arguments("Waves", startingWith("wvIR")),
                arguments("7z archive; unpack", new byte[] {'7', 'z', (byte) 0xBC, (byte) 0xAF, 0x27, 0x1C}),
                arguments("RAR archive; unpack", startingWith("Rar!\32\7")),
                arguments("not a WAV", startingWith("\0\0\0\30ftypheic")),
                arguments("unknown extensible subformat", wav(extensible(1, 1, 2, 16, 0, "00".repeat(12)), DATA)),
                arguments("Cool Edit", wav(format(1, 1, 4, 24), floats(coolEdit, 4, LITTLE_ENDIAN))),
                arguments("no data chunk", riff(Bytes.little().chunk("fmt ", format(1, 1, 2, 16)))),
                arguments("no format chunk", riff(Bytes.little().chunk("data", DATA))),
                arguments("'?[2J'", aiff("\33[2J", 1, 16, DATA)),
                arguments("Apple Lossless", caf("alac", 0, 2, 0, 0, DATA)),
                arguments("Speex", OggChecksums.repaired(speex)),
                arguments(
                        "no index",
                        Bytes.big().number(32, 4).text("ftypM4A ").add(DATA).toArray()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void namesTheFileAndTheCause(String cause, byte[] file) {
        assertThatThrownBy(() -> new Disk(folder).read(file))
                .isInstanceOf(AudioFileException.class)
                .hasMessageStartingWith(Disk.NAME + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void theLimitsThemselvesAreAllowed() throws IOException {
        Disk disk = new Disk(folder);
        assertThat(disk.read(wavAt(768_000, DATA)).rate()).isEqualTo(768_000);
        assertThat(disk.read(wavAt(1000, new byte[240_000])).info().seconds()).isEqualTo(120);
    }

    @Test
    void aSongIsTooLongToLoadButStillStreams() throws IOException {
        AudioLocation song = new Disk(folder).put(wavAt(1000, new byte[242_000]));
        assertThatThrownBy(() -> AudioFiles.read(song, 120))
                .isInstanceOf(TooLongException.class)
                .hasMessage("Hall.IRS: it is too long: 121.0 s, and the limit is 120 s");
        try (AudioReader reader = AudioFiles.open(song)) {
            float[][] block = new float[1][100_000];
            assertThat(reader.read(block, 100_000)).isEqualTo(100_000);
            assertThat(reader.read(block, 100_000)).isEqualTo(21_000);
            assertThat(reader.read(block, 100_000)).isZero();
        }
    }

    @Test
    void oneFrameTooManyDoesNotReadAsTheLimitItself() {
        assertThatThrownBy(() -> new Disk(folder).read(wavAt(1000, new byte[240_002])))
                .hasMessageEndingWith("120.1 s, and the limit is 120 s");
    }

    @Test
    void aMissingFileHasItsOwnKindOfFailure() {
        assertThatThrownBy(() -> AudioFiles.open(AudioLocation.of(folder.resolve("100% #1.wav"))))
                .isInstanceOf(MissingFileException.class)
                .hasMessage("100% #1.wav: not found in " + folder);
        assertThatThrownBy(() -> AudioFiles.open(AudioLocation.of(folder))).hasMessageEndingWith("it is a folder");
    }

    @Test
    void aNameCannotBreakTheLineOrSteerATerminal() {
        AudioLocation hostile = new AudioLocation(folder, "a\n\33[31m\u202Eb.wav");
        assertThat(new AudioFileException(hostile, "bad")).hasMessage("a??[31m?b.wav: bad");
    }

    @Test
    void failuresOfTheFileSystemGetPlainWords() {
        assertThat(FileProblems.cause(new IOException("No space left on device")))
                .isEqualTo("the disk is full");
        assertThat(FileProblems.cause(new AccessDeniedException("x"))).isEqualTo("permission denied");
        assertThat(FileProblems.cause(new FileSystemException("x", null, "Read-only file system")))
                .isEqualTo("the disk is read-only");
        assertThat(FileProblems.cause(new NoSuchFileException(folder + "/a/b.wav")))
                .isEqualTo("the folder does not exist");
        assertThat(FileProblems.cause(new NoSuchFileException(folder + "/b.wav")))
                .isEqualTo("the file does not exist");
    }
}
