package apse.audiofile;

import static apse.audiofile.Disk.fixture;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures and their references come from ffmpeg and libsndfile; see make-fixtures.py beside them. */
class PhoneFormatsTest {
    private final WithoutFfmpeg hidden = new WithoutFfmpeg();
    private Disk disk;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        disk = new Disk(folder);
    }

    @AfterEach
    void showFfmpeg() {
        hidden.close();
    }

    /** Equal lengths show that the encoder's delay and padding are gone. Concentus has only 16 bits. */
    @ParameterizedTest
    @CsvSource({
        "stereo.m4a, -95",
        "surround.m4a, -95",
        "video.mov, -95",
        "finest.m4a, -80",
        "stereo.opus, -60",
        "surround.opus, -60"
    })
    void matchesTheReferenceDecoder(String name, double mostErrorDb) throws IOException {
        AudioClip expected = disk.read(fixture(name + ".wav"));
        AudioClip clip = disk.read(fixture(name));

        assertThat(clip.rate()).isEqualTo(expected.rate());
        assertThat(clip.channels()).hasDimensions(expected.channels().length, expected.channels()[0].length);
        for (int channel = 0; channel < clip.channels().length; channel++) {
            assertThat(Signals.errorDb(expected.channels()[channel], clip.channels()[channel]))
                    .isLessThan(mostErrorDb);
        }
        assertThat(clip.warnings()).isEmpty();
        assertThat(disk.read(fixture(name)).channels()).as("a second reading").isDeepEqualTo(clip.channels());
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo.ima", "mono.ima", "stereo.adpcm"})
    void adpcmIsExactAndEndsWhereItsHeaderSays(String name) throws IOException {
        byte[] file = fixture(name);
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(indexOf("fact", file) + 8, 2800);
        float[][] expected = disk.read(fixture(name + ".wav")).channels();
        Arrays.setAll(expected, channel -> Arrays.copyOf(expected[channel], 2800));

        assertThat(disk.read(file).channels()).isDeepEqualTo(expected);
    }

    @Test
    void applesTagGivesTheDelayWhereThereIsNoEditList() throws IOException {
        byte[] file = fixture("video.mov");
        String tag = "iTunSMPB\0\0\0\0data\0\0\0\1\0\0\0\0 00000000 00000840 00000000 0000000000000BB8";
        byte[] tagged = Bytes.big()
                .add(file)
                .number(8 + tag.length(), 4)
                .text("udta" + tag)
                .toArray();
        ByteBuffer boxes = ByteBuffer.wrap(tagged);
        boxes.putInt(indexOf("moov", file) - 4, tagged.length - indexOf("moov", file) + 4);
        boxes.put(indexOf("edts", file), "free".getBytes(ISO_8859_1));

        // The edit list left out 1024 frames, and the tag leaves out 2112.
        assertThat(disk.read(tagged).channels()[0])
                .isEqualTo(Arrays.copyOfRange(disk.read(file).channels()[0], 1088, 4088));
    }

    @Test
    void aTrimmedMemoPlaysOnlyWhatWasKept() throws IOException {
        byte[] file = fixture("stereo.m4a");
        float[] whole = disk.read(file).channels()[0];
        ByteBuffer.wrap(file).putInt(indexOf("elst", file) + 12, 50).putInt(indexOf("elst", file) + 16, 1024 + 3000);

        assertThat(disk.read(file).channels()[0]).isEqualTo(Arrays.copyOfRange(whole, 3000, 3000 + 2400));
    }

    @Test
    void theLengthIsCheckedBeforeDecoding() throws IOException {
        for (String name : List.of("stereo.m4a", "stereo.opus", "stereo.ima")) {
            AudioLocation file = disk.put(fixture(name));
            assertThatThrownBy(() -> AudioFiles.read(file, 0.1)).isInstanceOf(TooLongException.class);
        }
    }

    private static int indexOf(String box, byte[] file) {
        return new String(file, ISO_8859_1).lastIndexOf(box);
    }
}
