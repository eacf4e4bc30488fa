package apse.audiofile;

import static apse.audiofile.PcmFiles.*;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PcmFormatsTest {
    private static final float[][] STEREO = signal(2, 16);
    private static final float[][] DEEP = signal(3, 24);
    private static final byte[] FORMAT = format(1, 2, 2, 16);
    private static final byte[] DATA = integers(STEREO, 2, LITTLE_ENDIAN);

    private Disk disk;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        disk = new Disk(folder);
    }

    static Stream<Arguments> files() {
        float[][] coarse = signal(1, 8);
        float[][] twelve = signal(2, 12);
        float[][] twenty = signal(2, 20);
        float[][] widest = signal(16, 16);
        byte[] padded = integers(DEEP, 4, LITTLE_ENDIAN);
        return Stream.of(
                arguments("WAV 8", coarse, wav(format(1, 1, 1, 8), interleave(coarse, 1, LITTLE_ENDIAN, x ->
                        (long) (x * 128 + 128)))),
                arguments("WAV 12", twelve, wav(format(1, 2, 2, 12), integers(twelve, 2, LITTLE_ENDIAN))),
                arguments("WAV 16 channels", widest, wav16(widest)),
                arguments("WAV 20 in 32", twenty, wav(format(1, 2, 4, 20), integers(twenty, 4, LITTLE_ENDIAN))),
                arguments("WAV 24", DEEP, wav(format(1, 3, 3, 24), integers(DEEP, 3, LITTLE_ENDIAN))),
                arguments("WAV 24 high in 32", DEEP, wav(format(1, 3, 4, 24), padded)),
                arguments("WAV 24 low in 32", DEEP, wav(format(1, 3, 4, 24), interleave(DEEP, 4, LITTLE_ENDIAN, x ->
                        (long) (x * 0x1p23)))),
                arguments("WAV 32", DEEP, wav(format(1, 3, 4, 32), padded)),
                arguments("WAV float", DEEP, wav(format(3, 3, 4, 32), floats(DEEP, 4, LITTLE_ENDIAN))),
                arguments("WAV double", DEEP, wav(format(3, 3, 8, 64), floats(DEEP, 8, LITTLE_ENDIAN))),
                arguments("WAV extensible", DEEP, wav(extensible(1, 3, 4, 24, 7, ORDINARY_GUID), padded)),
                arguments("WAV big-endian", DEEP, rifx(DEEP)),
                arguments("WAV RF64", STEREO, rf64(FORMAT, DATA)),
                arguments(
                        "WAV data first",
                        STEREO,
                        riff(Bytes.little().chunk("data", DATA).chunk("fmt ", FORMAT))),
                arguments(
                        "WAV with metadata",
                        STEREO,
                        riff(Bytes.little()
                                .chunk("bext", new byte[70_001])
                                .chunk("fmt ", FORMAT)
                                .chunk("data", DATA)
                                .chunk("cue ", new byte[28]))),
                arguments(
                        "WAV without a pad byte",
                        STEREO,
                        riff(Bytes.little()
                                .text("note")
                                .number(3, 4)
                                .text("odd")
                                .chunk("fmt ", FORMAT)
                                .chunk("data", DATA))),
                arguments(
                        "WAV from a pipe",
                        STEREO,
                        riff(Bytes.little()
                                .chunk("fmt ", FORMAT)
                                .text("data")
                                .number(-1, 4)
                                .add(DATA))),
                arguments("Wave64 24", DEEP, wave64(format(1, 3, 3, 24), integers(DEEP, 3, LITTLE_ENDIAN))),
                arguments("AIFF 8", coarse, aiff("", 1, 8, integers(coarse, 1, BIG_ENDIAN))),
                arguments("AIFF 20", twenty, aiff("", 2, 20, integers(twenty, 3, BIG_ENDIAN))),
                arguments("AIFC sowt", STEREO, aiff("sowt", 2, 16, DATA)),
                arguments("AIFC fl32", DEEP, aiff("fl32", 3, 32, floats(DEEP, 4, BIG_ENDIAN))),
                arguments("AIFC FL64", DEEP, aiff("FL64", 3, 64, floats(DEEP, 8, BIG_ENDIAN))),
                arguments("CAF 24", DEEP, caf("lpcm", 0, 3, 3, 0, integers(DEEP, 3, BIG_ENDIAN))),
                arguments("CAF little float", DEEP, caf("lpcm", 3, 3, 4, 0, floats(DEEP, 4, LITTLE_ENDIAN))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void givesTheStoredSamplesExactly(String name, float[][] signal, byte[] file) throws IOException {
        AudioClip clip = disk.read(file);
        assertThat(clip.channels()).isDeepEqualTo(signal);
        assertThat(clip.rate()).isEqualTo(RATE);
        assertThat(clip.warnings()).isEmpty();
        assertThat(name).startsWith(clip.info().format() + " ");
    }

    @ParameterizedTest
    @CsvSource({"ALAW, 6", "ULAW, 7"})
    void expandsG711AsTheJdkDoes(String law, int tag) throws IOException {
        byte[] codes = new byte[256];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = (byte) code;
        }
        AudioFormat coded = new AudioFormat(new AudioFormat.Encoding(law), RATE, 8, 1, 1, RATE, false);
        AudioInputStream stream = new AudioInputStream(new ByteArrayInputStream(codes), coded, codes.length);
        ByteBuffer linear =
                ByteBuffer.wrap(AudioSystem.getAudioInputStream(new AudioFormat(RATE, 16, 1, true, true), stream)
                        .readAllBytes());
        float[] expected = new float[codes.length];
        for (int code = 0; code < codes.length; code++) {
            expected[code] = linear.getShort() / 32768f;
        }
        assertThat(disk.read(wav(format(tag, 1, 1, 8), codes)).channels()[0]).isEqualTo(expected);
        assertThat(disk.read(aiff(law, 1, 16, codes)).channels()[0]).isEqualTo(expected);
    }

    @Test
    void readsToTheEndWhenTheDataSizeIsZero() throws IOException {
        // The first sample's bytes could pass for the name of a chunk.
        float[][] impulse = {{0.7f, 0, 0, 0, Float.NaN, 3}};
        Bytes header = Bytes.little().chunk("fmt ", format(3, 1, 4, 32)).chunk("data", new byte[0]);
        AudioClip clip = disk.read(riff(header.add(floats(impulse, 4, LITTLE_ENDIAN))));
        assertThat(clip.channels()[0]).isEqualTo(impulse[0]);
        assertThat(clip.warnings()).singleElement().asString().contains("states no length");
    }

    static Stream<Arguments> closingTags() {
        byte[] info = Bytes.little()
                .text("INFO")
                .chunk("INAM", new byte[5])
                .chunk("ISFT", new byte[14])
                .toArray();
        byte[] art = Arrays.copyOf(DATA, 1_000_001);
        return Stream.of(
                arguments("nested list", Bytes.little().chunk("LIST", info)),
                arguments(
                        "cover art, then cues",
                        Bytes.little().chunk("id3 ", art).chunk("cue ", new byte[28])),
                arguments(
                        "odd and unpadded",
                        Bytes.little().text("iXML").number(3, 4).text("<a>")),
                arguments(
                        "list, then ID3v1",
                        Bytes.little().chunk("LIST", info).text("TAG").add(new byte[125])),
                arguments(
                        "bare ID3v2",
                        Bytes.big().text("ID3\3\0\0").number(0x0101, 4).add(new byte[129])));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closingTags")
    void doesNotPlayTheTagsAfterSamplesOfUnstatedSize(String name, Bytes tags) throws IOException {
        for (int size : new int[] {0, -1}) {
            Bytes chunks = Bytes.little().chunk("fmt ", FORMAT).text("data").number(size, 4);
            assertThat(disk.read(riff(chunks.add(DATA, tags.toArray()))).channels())
                    .isDeepEqualTo(STEREO);
        }
    }

    @Test
    void findsTheFormatOfAnAiffBehindSamplesOfUnstatedSize() throws IOException {
        byte[] file = aiff("sowt", 2, 16, DATA);
        int size = new String(file, ISO_8859_1).indexOf("SSND") + 4;
        Arrays.fill(file, size, size + 4, (byte) 0);
        assertThat(disk.read(file).channels()).isDeepEqualTo(STEREO);
    }

    @Test
    void keepsSamplesThatOnlyLookLikeATag() throws IOException {
        Bytes chunks = Bytes.little().chunk("fmt ", FORMAT).text("data").number(-1, 4);
        chunks.add(DATA).chunk("LIST", new byte[8]).number(0, 4);
        assertThat(disk.read(riff(chunks)).info().frames()).isEqualTo(FRAMES + 5);
    }

    @Test
    void skipsTheHeadersThatSoxRepeatsInAPipe() throws IOException {
        byte[] wave64 = wave64(FORMAT, new byte[0]);
        int sound = new String(wave64, ISO_8859_1).indexOf("data") + 24;
        wave64[sound - 8] = 23;
        for (byte[] header : List.of(Arrays.copyOf(wave64, sound), caf("lpcm", 2, 2, 2, 0, new byte[0]))) {
            byte[] file = Bytes.little().add(header, header, DATA, header).toArray();
            assertThat(disk.read(file).channels()).isDeepEqualTo(STEREO);
        }
    }

    @Test
    void doesNotPlayTheTagsOfAnEmptyFile() throws IOException {
        byte[] file = riff(
                Bytes.little().chunk("fmt ", FORMAT).chunk("data", new byte[0]).chunk("LIST", new byte[40]));
        assertThat(disk.read(file).info().frames()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0", "3", "4"})
    void warnsOfAFrameSizeThatTheSamplesContradict(int width) throws IOException {
        AudioClip clip = disk.read(wav(format(1, 2, width, 16), DATA));
        assertThat(clip.channels()).isDeepEqualTo(STEREO);
        assertThat(clip.warnings()).singleElement().asString().contains("size of a frame");
    }

    @Test
    void loadsTheWholeFramesOfATruncatedFile() throws IOException {
        AudioClip clip = disk.read(Arrays.copyOf(wav16(STEREO), 44 + 4 * 882 + 3));
        assertThat(clip.channels()[1]).isEqualTo(Arrays.copyOf(STEREO[1], 882));
        assertThat(clip.warnings())
                .containsExactly(
                        "Hall.IRS: the file is cut short: it holds 0.02 s of the 0.03 s that its header states");
    }

    @Test
    void passesOnWhatTheHeaderSaysOfTheLayout() throws IOException {
        byte[] data = integers(signal(4, 16), 2, LITTLE_ENDIAN);
        assertThat(disk.read(wav(extensible(1, 4, 2, 16, 0x33, ORDINARY_GUID), data))
                        .info())
                .isEqualTo(new AudioInfo("WAV", RATE, 4, FRAMES, 0x33, false));
        assertThat(disk.read(wav(extensible(1, 4, 2, 16, 0, B_FORMAT_GUID), data))
                        .info()
                        .ambisonic())
                .isTrue();
        assertThat(disk.read(caf("lpcm", 2, 4, 2, 107 << 16 | 4, data)).info().ambisonic())
                .isTrue();
    }

    @Test
    void putsFilmOrderSurroundIntoWavOrder() throws IOException {
        float[][] wav = signal(6, 16);
        float[][] film = {wav[0], wav[2], wav[1], wav[4], wav[5], wav[3]};
        assertThat(disk.read(caf("lpcm", 0, 6, 2, 123 << 16 | 6, integers(film, 2, BIG_ENDIAN)))
                        .channels())
                .isDeepEqualTo(wav);
    }
}
