package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.raw;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    private static final int FRAMES = RATE / 4;
    private static final double HALF_POWER = Math.sqrt(0.5);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "FUMA, 0, 0",
        "FUMA, 45, 10",
        "FUMA, -90, 0",
        "FUMA, 180, -20",
        "FUMA, 0, 30",
        "FUMA, 10, -50",
        "AMBIX, 0, 0",
        "AMBIX, 30, 10",
        "AMBIX, -55, 0",
        "AMBIX, 180, 0",
        "N3D, 0, -17",
        "N3D, 55, 0",
        "N3D, -20, 5"
    })
    void theSignalTellsBFormatAndItsConvention(Layout layout, double azimuth, double elevation) throws IOException {
        float[][] field = bFormat(layout, azimuth, elevation, 1);

        assertThat(decide("x.wav", field)).isEqualTo(layout);
        assertThat(decide("b-format/x.wav", field)).isEqualTo(layout);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.5, 20", "0.1, 150", "0, 0", "0.9, 0"})
    void theSignalTellsTrueStereo(double across, int later) throws IOException {
        assertThat(decide("x.wav", trueStereo(across, later))).isEqualTo(Layout.TRUE_STEREO);
        assertThat(decide("Hall Quad.wav", trueStereo(across, later))).isEqualTo(Layout.TRUE_STEREO);
    }

    @Test
    void aSourceBehindWithEqualTailsIsStillBFormat() throws IOException {
        double[] gains = {1, -0.43, -0.81, 0.93};
        float[][] cell = new float[4][];
        Arrays.setAll(cell, i -> sum(new float[] {(float) gains[i]}, scaled(tail(i), i == 0 ? 1 : 0.9)));

        assertThat(decide("x.wav", cell)).isEqualTo(Layout.FUMA);
    }

    @Test
    void trueStereoMayBeBalancedFullyRightOrLeakAcross() throws IOException {
        double[] balanced = {1e-4, 1e-2, 1e-3, 1};
        double[] leaking = {1, 0.014, 0.008, 1.45};
        double[] tails = {1, 0.7, 0.4, 0.73};
        float[][] mixer = new float[4][];
        float[][] hall = new float[4][];
        Arrays.setAll(mixer, i -> sum(new float[] {(float) balanced[i]}, Signals.noise(FRAMES, 1e-6, i)));
        Arrays.setAll(hall, i -> sum(new float[] {(float) leaking[i]}, scaled(tail(i), tails[i])));

        assertThat(decide("x.wav", mixer)).isEqualTo(Layout.TRUE_STEREO);
        assertThat(decide("x.wav", hall)).isEqualTo(Layout.TRUE_STEREO);
    }

    @ParameterizedTest
    @CsvSource({"FUMA, 20", "FUMA, -120", "AMBIX, 35"})
    void fourNumberedMonoFilesAreJoinedIfTheyAreOneTake(Layout layout, double azimuth) throws IOException {
        float[][] take = bFormat(layout, azimuth, 5, 1);
        for (int i = 0; i < 4; i++) {
            Wavs.write(folder.resolve("nave 2-" + (i + 1) + ".wav"), RATE, take[i]);
            Wavs.write(folder.resolve("seat" + (i + 1) + ".wav"), RATE, sum(impulse(1, 0), tail(i)));
        }
        Recording joined = Recording.load(AudioLocation.of(folder.resolve("nave 2-3.wav")));
        Recording alone = Recording.load(AudioLocation.of(folder.resolve("seat3.wav")));

        assertThat(joined.name()).isEqualTo("nave 2");
        assertThat(ImpulseResponse.prepare(joined, raw(null, 0), RATE).channels())
                .isDeepEqualTo(decode(layout, 0, take));
        assertThat(alone.members()).hasSize(1);
        assertThat(alone.warnings()).isEmpty();
    }

    @Test
    void theGainOfWAloneDoesNotDecideTheConvention() throws IOException {
        float[][] fuma = bFormat(Layout.FUMA, 17, -18, 1);
        float[][] ambix = bFormat(Layout.AMBIX, 0, 0, 1);

        assertThat(decide("x.wav", scaled(fuma[0], 1 / HALF_POWER), fuma[1], fuma[2], fuma[3]))
                .isEqualTo(Layout.FUMA);
        assertThat(decide("x.wav", scaled(ambix[0], HALF_POWER), ambix[1], ambix[2], ambix[3]))
                .isEqualTo(Layout.AMBIX);
    }

    @Test
    void withoutADirectSoundTheTailDecides() throws IOException {
        assertThat(decide("x.wav", bFormat(Layout.FUMA, 0, 0, 0)).turns()).isTrue();
        assertThat(decide("x.wav", tail(1), tail(2), tail(3), tail(4))).isEqualTo(Layout.TRUE_STEREO);
        assertThat(decide("x.wav", tail(1), scaled(tail(2), 0.5), scaled(tail(3), 0.5), tail(4)))
                .isEqualTo(Layout.TRUE_STEREO);
    }

    @ParameterizedTest
    @CsvSource({
        "hall_ambiX.wav, 4, AMBIX",
        "hall.amb, 4, FUMA",
        "Hall FuMa.wav, 4, FUMA",
        "Hall_BFormat_48k.wav, 4, FUMA",
        "b-format/Hall TrueStereo.wav, 4, TRUE_STEREO",
        "SN3D/hall.wav, 4, AMBIX",
        "surround/hall.wav, 4, SURROUND",
        "hall mid-side.wav, 2, MID_SIDE",
        "hall_000_ms.wav, 2, MID_SIDE",
        "echo 500 ms.wav, 2, STEREO",
        "echo_500ms.wav, 2, STEREO",
        "MS-20 spring.wav, 2, STEREO",
        "rooms.wav, 2, STEREO",
        "b-format/hall.wav, 2, STEREO",
        "b-format/hall.wav, 1, MONO",
        "hall.wav, 6, SURROUND",
        "hall.wav, 16, AMBIX",
        "hall.wav, 10, STEREO"
    })
    void namesAndFoldersCountWhereTheChannelsAllow(String name, int count, Layout layout) throws IOException {
        float[][] channels = new float[count][];
        Arrays.setAll(channels, i -> scaled(impulse(FRAMES, 400 * i), i == 0 ? 1 : 0.3));
        Recording recording = load(folder.resolve(name), RATE, channels);

        assertThat(recording.layout()).isEqualTo(layout);
        assertThat(recording.possibleLayouts()).contains(layout);
        for (Layout possible : recording.possibleLayouts()) {
            assertThat(ImpulseResponse.prepare(recording, raw(possible, 0), RATE)
                            .layout())
                    .isEqualTo(possible);
        }
    }

    @Test
    void msInANameIsNotEnoughForEqualSides() throws IOException {
        assertThat(decide("delay_250_ms.wav", impulse(99, 5), impulse(99, 5))).isEqualTo(Layout.STEREO);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "2, 2", "0.96, 0.83", "1, 0.7"})
    void trueStereoMayHaveUnequalSides(double rightDirect, double rightTail) throws IOException {
        float[] across = scaled(impulse(FRAMES, 13), -0.4);
        float[][] paths = {
            sum(impulse(1, 0), tail(1)),
            sum(across, scaled(tail(2), 0.8)),
            sum(scaled(across, rightDirect), scaled(tail(3), 0.8 * rightTail)),
            sum(scaled(impulse(1, 0), rightDirect), scaled(tail(4), rightTail))
        };

        assertThat(decide("x.wav", paths)).isEqualTo(Layout.TRUE_STEREO);
        assertThat(decide("x.wav", impulse(99, 0), new float[99], new float[99], scaled(impulse(99, 0), rightDirect)))
                .isEqualTo(Layout.TRUE_STEREO);
    }

    @ParameterizedTest
    @CsvSource({"AMBIX, 0", "AMBIX, 30", "N3D, 0", "N3D, 30"})
    void aRoomThatRingsMostFromAheadIsStillBFormat(Layout layout, double azimuth) throws IOException {
        float[][] field = bFormat(layout, azimuth + 10, -12, 1);
        field[3] = sum(scaled(field[3], 1.15), scaled(tail(9), layout == Layout.N3D ? 0.8 : 0.46));

        assertThat(decide("x.wav", field)).isEqualTo(layout);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "0.5, 1", "1, 0.5", "1, 2"})
    void microphonesAtOnePointAreStillTrueStereo(double across, double right) throws IOException {
        float[][] paths = trueStereo(0.5, 0);

        assertThat(decide(
                        "x.wav",
                        paths[0],
                        scaled(paths[1], across),
                        scaled(paths[2], across * right),
                        scaled(paths[3], right)))
                .isEqualTo(Layout.TRUE_STEREO);
    }

    @Test
    void aNameMustAgreeWithTheSignal() throws IOException {
        float[][] paths = trueStereo(0.3, 600);
        paths[3] = Arrays.copyOf(delayed(paths[3], 300), FRAMES);

        assertThat(decide("quad channel files/Room.wav", paths)).isEqualTo(Layout.TRUE_STEREO);
        assertThat(decide("Balcony Mid Side.wav", sum(impulse(1, 0), tail(1)), sum(impulse(1, 0), tail(2))))
                .isEqualTo(Layout.STEREO);
    }

    @Test
    void bFormatBetweenTwoWallsIsNoTrueStereo() throws IOException {
        float[][] field = bFormat(Layout.FUMA, 17, -18, 1);
        field[2] = sum(field[2], delayed(scaled(impulse(1, 0), 0.8), 220));
        field[2] = sum(field[2], scaled(tail(7), 0.9));
        field[3] = sum(field[3], sum(scaled(tail(8), 0.4), delayed(scaled(impulse(1, 0), 0.6), 700)));

        assertThat(decide("x.wav", field)).isEqualTo(Layout.FUMA);
    }

    @Test
    void theFirstEightChannelsOfAHigherOrderAreNoSurround() throws IOException {
        float[][] eight = Arrays.copyOf(bFormat(Layout.AMBIX, 30, 0, 1), 8);
        for (int i = 4; i < 8; i++) {
            eight[i] = scaled(sum(impulse(1, 0), tail(i)), 0.4);
        }

        assertThat(decide("x.wav", eight)).isEqualTo(Layout.AMBIX);
    }

    @ParameterizedTest
    @CsvSource({"14, 8, 7", "7, 1, 0"})
    void aHeadphoneFilePlaysItsFrontPair(int count, int rightToLeft, int rightToRight) throws IOException {
        float[][] ears = new float[count][];
        Arrays.setAll(ears, i -> scaled(impulse(512, i % 7 % 2 * 13), (i % 7 % 2 == 0 ? 0.8 : 0.2) - 0.01 * i));
        Recording recording = load(folder.resolve("x.wav"), RATE, ears);

        assertThat(ImpulseResponse.prepare(recording, Recipe.RAW, RATE).channels())
                .isDeepEqualTo(new float[][] {ears[0], ears[1], ears[rightToLeft], ears[rightToRight]});
    }

    @Test
    void aCloseCallIsToldWithItsRunnerUp() throws IOException {
        // A source on the left in ambiX is also a source ahead in FuMa with W at full gain.
        Recording close = load(folder.resolve("x.wav"), RATE, bFormat(Layout.AMBIX, 90, 0, 1));
        Recording plain = load(folder.resolve("y.wav"), RATE, bFormat(Layout.FUMA, 0, 0, 1));

        assertThat(List.of(close.layout(), close.runnerUp().orElseThrow()))
                .containsExactlyInAnyOrder(Layout.FUMA, Layout.AMBIX);
        assertThat(close.warnings())
                .singleElement()
                .asString()
                .contains(
                        "x.wav",
                        close.layout().title(),
                        close.runnerUp().orElseThrow().id());
        assertThat(close.warnings(Layout.AMBIX)).isEmpty();
        assertThat(plain.runnerUp()).isEmpty();
        assertThat(plain.warnings()).isEmpty();
    }

    @Test
    void allConventionsDecodeToTheSameSound() throws IOException {
        float[][] n3d = decode(Layout.N3D, 25, bFormat(Layout.N3D, 70, 10, 1));
        float[][] fuma = decode(Layout.FUMA, 25, bFormat(Layout.FUMA, 70, 10, 1));
        float[][] ambix = decode(Layout.AMBIX, 25, bFormat(Layout.AMBIX, 70, 10, 1));

        assertThat(Signals.errorDb(fuma[0], ambix[0])).isLessThan(-120);
        assertThat(Signals.errorDb(fuma[1], ambix[1])).isLessThan(-120);
        assertThat(Signals.errorDb(fuma[1], n3d[1])).isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "90, 0, 14.3", "-90, 0, -14.3", "0, 90, 14.3", "90, -90, 0", "90, 180, -14.3"})
    void turningRightMovesTheSourceToTheLeft(double azimuth, double turn, double leftOverRightDb) throws IOException {
        float[][] sides = decode(Layout.FUMA, turn, bFormat(Layout.FUMA, azimuth, 0, 1));

        assertThat(20 * Math.log10(Math.abs(sides[0][0] / sides[1][0]))).isCloseTo(leftOverRightDb, within(0.1));
    }

    @Test
    void midSideBecomesSumAndDifference() throws IOException {
        float[][] sides = decode(Layout.MID_SIDE, 0, impulse(2, 0), impulse(2, 1));

        assertThat(sides[0]).containsExactly(new float[] {0.707f, 0.707f}, within(0.001f));
        assertThat(sides[1]).containsExactly(new float[] {0.707f, -0.707f}, within(0.001f));
    }

    @Test
    void fivePointOneFoldsDownWithoutItsLfe() throws IOException {
        float[][] speakers = new float[6][];
        Arrays.setAll(speakers, i -> impulse(6, i));
        float[][] sides = decode(Layout.SURROUND, 0, speakers);

        assertThat(sides[0]).containsExactly(new float[] {1, 0, 0.707f, 0, 0.707f, 0}, within(0.001f));
        assertThat(sides[1]).containsExactly(new float[] {0, 1, 0.707f, 0, 0, 0.707f}, within(0.001f));
    }

    @Test
    void aLayoutThatDoesNotFitOrCancelsIsRefusedByName() {
        assertThatThrownBy(() -> decode(Layout.TRUE_STEREO, 0, impulse(2, 0), impulse(2, 1)))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll("x.wav", "true-stereo", "2 channels");
        assertThatThrownBy(() -> decode(Layout.MONO, 0, new float[] {1}, new float[] {-1}))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll("x.wav", "silent", "mono");
    }

    @Test
    void layoutsAreFoundByTheirIds() {
        assertThat(Layout.byId("true-stereo")).contains(Layout.TRUE_STEREO);
        assertThat(Layout.byId("ambiX")).contains(Layout.AMBIX);
        assertThat(Layout.byId("quad")).isEmpty();
    }

    private Layout decide(String name, float[]... channels) throws IOException {
        return load(folder.resolve(name), RATE, channels).layout();
    }

    private float[][] decode(Layout layout, double turn, float[]... channels) throws IOException {
        return ImpulseResponse.prepare(load(folder.resolve("x.wav"), RATE, channels), raw(layout, turn), RATE)
                .channels();
    }

    /** A plane wave from so many degrees to the left and up, then a diffuse tail. */
    private static float[][] bFormat(Layout layout, double azimuth, double elevation, double direct) {
        double a = Math.toRadians(azimuth);
        double e = Math.toRadians(elevation);
        double[] gains = {1, Math.cos(a) * Math.cos(e), Math.sin(a) * Math.cos(e), Math.sin(e)};
        float[][] wxyz = new float[4][];
        Arrays.setAll(
                wxyz,
                i -> sum(new float[] {(float) (direct * gains[i])}, scaled(tail(i), i == 0 ? 1 : Math.sqrt(1.0 / 3))));
        double gain = layout == Layout.N3D ? Math.sqrt(3) : 1;
        return layout == Layout.FUMA
                ? new float[][] {scaled(wxyz[0], HALF_POWER), wxyz[1], wxyz[2], wxyz[3]}
                : new float[][] {wxyz[0], scaled(wxyz[2], gain), scaled(wxyz[3], gain), scaled(wxyz[1], gain)};
    }

    private static float[][] trueStereo(double across, int later) {
        float[] far = scaled(impulse(FRAMES, later), across);
        float[] near = impulse(FRAMES, 0);
        return new float[][] {sum(near, tail(1)), sum(far, tail(2)), sum(far, tail(3)), sum(near, tail(4))};
    }

    private static float[] tail(long seed) {
        return delayed(Signals.decayingNoise(FRAMES - 300, 40, seed), 300);
    }
}
