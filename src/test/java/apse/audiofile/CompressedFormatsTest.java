package apse.audiofile;

import static apse.audiofile.Disk.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures come from the reference encoders; see make-fixtures.py beside them. */
class CompressedFormatsTest {
    private static final int FLAC_FRAMES = 1000;
    private static final int FLAC_BLOCK = 192;
    private static final int FLAC_LENGTH_AT = 22;

    private Disk disk;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        disk = new Disk(folder);
    }

    private static long integer(long frame, int channel, int depth) {
        long noise = (((frame * frame * 7919 + channel * 104_729L) * 2_654_435_761L) & 0xFFFF_FFFFL) - (1L << 31);
        long wave = (Math.abs(frame * 3 % 200 - 100) - 50) * (1L << 25) + (noise >> 7);
        long buzz = (frame % 5 - 2) * (1L << 29) + (noise >> 12) * (1 - channel % 2);
        long[] byBlock = {wave, wave >> 26 << 26, 0, noise, buzz, wave};
        return byBlock[(int) (frame / FLAC_BLOCK)] >> (32 - depth);
    }

    private static float[][] flacSignal(int frames, int channels, int depth) {
        float[][] signal = new float[channels][frames];
        for (int channel = 0; channel < channels; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                signal[channel][frame] = (float) Math.scalb((double) integer(frame, channel, depth), 1 - depth);
            }
        }
        return signal;
    }

    private static byte[] flacStating(int frames) {
        byte[] file = fixture("16-bit-2.flac");
        System.arraycopy(Bytes.big().number(frames, 4).toArray(), 0, file, FLAC_LENGTH_AT, 4);
        return file;
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "12, 2", "16, 2", "20, 3", "24, 8", "32, 2"})
    void flacIsExact(int depth, int channels) throws IOException {
        AudioClip clip = disk.read(fixture(depth + "-bit-" + channels + ".flac"));
        assertThat(clip.channels()).isDeepEqualTo(flacSignal(FLAC_FRAMES, channels, depth));
        assertThat(clip.info()).isEqualTo(new AudioInfo("FLAC", 48_000, channels, FLAC_FRAMES));
        assertThat(clip.warnings()).isEmpty();
    }

    @Test
    void flacWithoutALengthIsMeasured() throws IOException {
        assertThat(AudioFiles.info(disk.put(flacStating(0))).frames()).isEqualTo(FLAC_FRAMES);
        assertThat(disk.read(flacStating(0)).channels()).isDeepEqualTo(flacSignal(FLAC_FRAMES, 2, 16));
    }

    @ParameterizedTest
    @ValueSource(ints = {FLAC_BLOCK, FLAC_BLOCK + 1})
    void flacThatUnderstatesItsLengthSaysSo(int stated) throws IOException {
        assertThat(disk.read(flacStating(stated)).warnings())
                .singleElement()
                .asString()
                .contains("holds more");
    }

    @Test
    void flacStopsBeforeADamagedFrame() throws IOException {
        byte[] file = fixture("16-bit-2.flac");
        file[file.length - 10] ^= 1;
        AudioClip clip = disk.read(file);
        assertThat(clip.channels()).isDeepEqualTo(flacSignal(5 * FLAC_BLOCK, 2, 16));
        assertThat(clip.warnings()).singleElement().asString().contains("damaged");
    }

    /** Equal lengths show that the encoder's delay and padding are trimmed as the reference trims them. */
    @ParameterizedTest
    @ValueSource(strings = {"stereo.ogg", "surround.ogg", "stereo.mp3", "untagged-mono.mp3"})
    void lossyFilesMatchTheReferenceDecoder(String name) throws IOException {
        AudioClip expected = disk.read(fixture(name + ".wav"));
        AudioClip clip = disk.read(fixture(name));
        assertThat(clip.rate()).isEqualTo(expected.rate());
        assertThat(clip.channels()).hasDimensions(expected.channels().length, expected.channels()[0].length);
        for (int channel = 0; channel < clip.channels().length; channel++) {
            assertThat(Signals.errorDb(expected.channels()[channel], clip.channels()[channel]))
                    .isLessThan(-110);
        }
        assertThat(clip.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo.mp3", "untagged-mono.mp3", "16-bit-2.flac"})
    void id3TagsWithLargeCoverArtAreSkipped(String name) throws IOException {
        // The art holds real frames, as JPEG data can seem to.
        byte[] art = Arrays.copyOf(fixture("stereo.mp3"), 1 << 21);
        byte[] tagged = Bytes.big()
                .text("ID3\4\0\0")
                .number(0x0100_0000, 4)
                .add(art, fixture(name))
                .text("TAG")
                .add(new byte[125])
                .toArray();
        AudioClip clip = disk.read(tagged);
        assertThat(clip.channels()).isDeepEqualTo(disk.read(fixture(name)).channels());
        assertThat(clip.warnings()).isEmpty();
    }

    @Test
    void mp3CarriesOnAfterJunk() throws IOException {
        byte[] part = fixture("untagged-mono.mp3");
        AudioClip clip = disk.read(Bytes.big().add(part, new byte[999], part).toArray());
        assertThat(clip.info().frames()).isEqualTo(2 * disk.read(part).info().frames());
        assertThat(clip.warnings()).singleElement().asString().contains("skipped");
    }

    @Test
    void aChainOfOggStreamsGivesTheFirstAndSaysSo() throws IOException {
        AudioClip clip = disk.read(
                Bytes.big().add(fixture("stereo.ogg"), fixture("surround.ogg")).toArray());
        assertThat(clip.channels())
                .isDeepEqualTo(disk.read(fixture("stereo.ogg")).channels());
        assertThat(clip.warnings()).singleElement().asString().contains("only the first");
    }
}
