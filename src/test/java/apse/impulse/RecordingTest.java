package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.raw;
import static apse.impulse.Fixtures.room;
import static apse.testing.Signals.impulse;
import static apse.testing.Wavs.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.audiofile.TooLongException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    @TempDir
    Path folder;

    @Test
    void gathersTwoStereoFilesOfUnequalLengthIntoTrueStereo() throws IOException {
        write(folder.resolve("Hall L.wav"), RATE, impulse(50, 1), impulse(50, 2));
        Recording pair = load(folder.resolve("Hall R.wav"), RATE, impulse(90, 3), impulse(90, 80));

        assertThat(pair.name()).isEqualTo("Hall");
        assertThat(pair.layout()).isEqualTo(Layout.TRUE_STEREO);
        assertThat(pair.frames()).isEqualTo(90);
        assertThat(play(pair, null))
                .isDeepEqualTo(new float[][] {impulse(90, 1), impulse(90, 2), impulse(90, 3), impulse(90, 80)});
        assertThat(play(pair, Layout.STEREO)).isDeepEqualTo(new float[][] {impulse(90, 3), impulse(90, 80)});
    }

    @Test
    void gathersTwoMonoFilesIntoStereo() throws IOException {
        write(folder.resolve("cab_left.wav"), RATE, impulse(9, 1));
        Recording pair = load(folder.resolve("cab_right.wav"), RATE, impulse(5, 2));

        assertThat(pair.layout()).isEqualTo(Layout.STEREO);
        assertThat(play(pair, null)).isDeepEqualTo(new float[][] {impulse(9, 1), impulse(9, 2)});
        assertThat(play(pair, Layout.MONO)).isDeepEqualTo(new float[][] {impulse(5, 2)});
    }

    @Test
    void gathersFourMonoFilesInAZipEvenIfOneIsSilent() throws IOException {
        Path zip = folder.resolve("download.zip");
        float[][] paths = {impulse(9, 0), new float[9], impulse(9, 2), impulse(9, 3)};
        List<String> sides = List.of("LL", "LR", "RL", "RR");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (int i = 0; i < 4; i++) {
                out.putNextEntry(new ZipEntry("bath/" + sides.get(i) + ".wav"));
                Files.copy(write(folder.resolve("member.wav"), RATE, paths[i]), out);
            }
        }
        Recording set = Recording.load(new AudioLocation(zip, "bath/RL.wav"));

        assertThat(set.name()).isEqualTo("bath");
        assertThat(play(set, null)).isDeepEqualTo(paths);
        assertThat(play(set, Layout.STEREO)).isDeepEqualTo(new float[][] {paths[2], paths[2]});
    }

    @Test
    void playsAloneAndSaysWhyWhenItsCompanionDoesNotFit() throws IOException {
        Path right = folder.resolve("a R.wav");
        AudioLocation left = AudioLocation.of(write(folder.resolve("a L.wav"), RATE, impulse(9, 0)));

        write(right, 44_100, impulse(9, 0));
        assertThat(Recording.load(left).warnings()).singleElement().asString().contains("a R.wav", "sample rate");
        write(right, RATE, impulse(9, 0), impulse(9, 0));
        assertThat(Recording.load(left).warnings()).singleElement().asString().contains("a R.wav", "channels");
        Files.writeString(right, "not audio at all");
        assertThat(Recording.load(left).warnings()).singleElement().asString().contains("a R.wav");
        assertThat(Recording.load(left).layout()).isEqualTo(Layout.MONO);
    }

    @Test
    void silencesSamplesThatAreNotNumbersAndSaysSo() throws IOException {
        float[] broken = {1, Float.NaN, 0.5f, Float.NEGATIVE_INFINITY, Float.MAX_VALUE};
        Recording recording = load(folder.resolve("broken.wav"), RATE, broken);

        assertThat(recording.warnings()).singleElement().asString().contains("broken.wav", "3 samples", "NaN");
        assertThat(play(recording, null)[0]).containsExactly(1, 0, 0.5f, 0, 0);
    }

    @Test
    void refusesWhatHoldsNoSound() {
        assertRefused(new float[0], "no ");
        assertRefused(new float[100], "only silence");
        assertRefused(new float[] {Float.NaN, 0, Float.POSITIVE_INFINITY}, "NaN");
    }

    @Test
    void takesTwoMinutesAndNoMore() throws IOException {
        assertThat(load(folder.resolve("long.wav"), 1000, impulse(120_000, 0)).seconds())
                .isEqualTo(120);
        assertThatThrownBy(() -> load(folder.resolve("song.wav"), 1000, impulse(121_000, 0)))
                .isInstanceOf(TooLongException.class);
    }

    @Test
    void anInterruptCancelsLoadingAndPreparing() throws IOException {
        Recording recording = load(folder.resolve("room.wav"), RATE, room(0.1, 0.1, RATE, 1));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Recording.load(recording.location())).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> play(recording, null)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private void assertRefused(float[] samples, String cause) {
        assertThatThrownBy(() -> load(folder.resolve("bad.wav"), RATE, samples))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll("bad.wav", cause);
    }

    private static float[][] play(Recording recording, Layout layout) throws IOException {
        return ImpulseResponse.prepare(recording, raw(layout, 0), RATE).channels();
    }
}
