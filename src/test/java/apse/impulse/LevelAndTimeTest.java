package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.loudnessDb;
import static apse.impulse.Fixtures.peakFrame;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelAndTimeTest {
    @TempDir
    Path folder;

    /** Each at a rate of its own, and far from unit gain. */
    record Sample(String name, int rate, float[]... channels) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Sample> samples() {
        float[] noise = room(0.05, 0.05, 44_100, 1);
        float[] cabinet = new float[400];
        for (int i = 0; i < cabinet.length; i++) {
            cabinet[i] = (float) (Math.exp(-i / 40.0) * Math.sin(i / 9.0) + Math.exp(-i / 4.0) * Math.cos(i / 2.0));
        }
        return Stream.of(
                new Sample("a lone click", 44_100, new float[] {0.01f}),
                new Sample("a click at the start", 192_000, impulse(2000, 0)),
                new Sample("a click just after the start", 96_000, new float[] {0.002f, 1, 0, 0}),
                new Sample("a click at the end", 48_000, impulse(300, 299)),
                new Sample("a treble click", 48_000, new float[] {1, -1}),
                new Sample("bright noise", 44_100, sum(noise, delayed(scaled(noise, -1), 1))),
                new Sample("a cabinet", 44_100, cabinet),
                new Sample("a lopsided hall", 96_000, scaled(room(0.3, 0.3, 96_000, 2), 30), room(0.3, 0.3, 96_000, 3)),
                new Sample("true stereo whose paths add up", 44_100, noise, noise, noise, noise));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void matchedWetIsAsLoudAsDryAtEveryRate(Sample sample) throws IOException {
        Recording recording = load(folder.resolve("true stereo.wav"), sample.rate(), sample.channels());
        for (int rate : new int[] {44_100, 96_000}) {
            assertThat(loudnessDb(ImpulseResponse.prepare(recording, Recipe.DEFAULT, rate)))
                    .isCloseTo(0, within(0.1));
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void neitherRateNorPaddingMovesTheRawLevel(Sample sample) throws IOException {
        float[][] padded = Arrays.stream(sample.channels())
                .map(samples -> Arrays.copyOf(delayed(samples, 1001), samples.length + 9000))
                .toArray(float[][]::new);
        Recording plain = load(folder.resolve("true stereo 1.wav"), sample.rate(), sample.channels());
        Recording longer = load(folder.resolve("true stereo 2.wav"), sample.rate(), padded);
        double own = loudnessDb(ImpulseResponse.prepare(plain, Recipe.RAW, sample.rate()));

        for (int rate : new int[] {44_100, 48_000, 96_000}) {
            assertThat(loudnessDb(ImpulseResponse.prepare(plain, Recipe.RAW, rate)))
                    .isCloseTo(own, within(0.1));
        }
        assertThat(loudnessDb(ImpulseResponse.prepare(longer, Recipe.RAW, RATE)))
                .isCloseTo(own, within(0.1));
    }

    @Test
    void rawTapsAreTheFileBitForBit() throws IOException {
        float[][] channels = {delayed(room(0.1, 0.1, RATE, 1), 500), delayed(room(0.1, 0.1, RATE, 2), 500)};

        assertThat(prepare(Recipe.RAW, RATE, RATE, channels).channels()).isDeepEqualTo(channels);
    }

    @ParameterizedTest
    @CsvSource({"192000, 48000", "192000, 44100", "44100, 48000", "48000, 96000", "768000, 8000", "1000, 192000"})
    void anEchoAt100MsArrivesAt100Ms(int from, int to) throws IOException {
        float[] echo = sum(impulse(from / 5, 0), scaled(impulse(from / 5, from / 10), 0.5));
        float[] taps = prepare(Recipe.DEFAULT, from, to, echo).channels()[0];

        int click = peakFrame(taps, 0);
        assertThat(peakFrame(taps, to / 20) - click).isCloseTo(to / 10, within(1 + to / from / 2));
        assertThat(click).isLessThanOrEqualTo(8 * Math.max(1, to / from));
        assertThat(taps.length).isCloseTo(to / 5, within(8 * Math.max(1, to / from)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4, 0.02})
    void theLeadInIsTrimmedEquallyOnAllChannelsWhateverItsNoise(double noise) throws IOException {
        float[] left = scaled(sum(impulse(RATE / 4, 3000), Signals.noise(RATE / 4, noise, 1)), 1e-3);
        float[] right = scaled(impulse(RATE / 4, 3100), 1e-3);
        ImpulseResponse response = prepare(Recipe.DEFAULT, RATE, RATE, left, right);
        int arrival = peakFrame(response.channels()[0], 0);

        assertThat(arrival).isLessThanOrEqualTo(12);
        assertThat(peakFrame(response.channels()[1], 0)).isEqualTo(arrival + 100);
        assertThat(response.trimmedSeconds() * RATE).isCloseTo(3000 - arrival, within(1e-6));
    }

    @Test
    void aWeakDirectSoundIsNotTakenForLeadIn() throws IOException {
        float[] hidden = sum(scaled(impulse(5000, 1000), 0.02), impulse(5000, 4000));

        assertThat(load(folder.resolve("x.wav"), RATE, hidden).leadInSeconds()).isEqualTo(1000.0 / RATE);
    }

    @Test
    void pathsThatCancelAreRaisedByNoMoreThan30Db() throws IOException {
        float[] plus = {1};
        float[] minus = {-1};
        Recording recording = load(folder.resolve("true stereo.wav"), RATE, plus, minus, minus, plus);

        assertThat(ImpulseResponse.prepare(recording, Recipe.DEFAULT, RATE).channels()[0][0])
                .isBetween(1f, 32f);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.MIN_VALUE, 1e-30f, 2e9f})
    void anyScaleIsMatched(float click) throws IOException {
        assertThat(prepare(Recipe.DEFAULT, RATE, RATE, new float[] {click}).channels()[0][0])
                .isCloseTo(1, within(0.01f));
    }

    @Test
    void advancingBringsTheRestForwardAtTheSameGain() throws IOException {
        ImpulseResponse response = prepare(Recipe.DEFAULT, RATE, RATE, room(0.2, 0.2, RATE, 1));
        float[] whole = response.channels()[0];
        float[] rest = response.advancedBy(480).channels()[0];

        assertThat(Arrays.copyOfRange(rest, 100, rest.length)).isEqualTo(Arrays.copyOfRange(whole, 580, whole.length));
        assertThat(Math.abs(rest[0])).isLessThan(Math.abs(whole[480]) / 100);
        assertThat(response.advancedBy(Integer.MAX_VALUE).taps().paths().get(0).samples())
                .containsExactly(0);
    }

    private ImpulseResponse prepare(Recipe recipe, int from, int to, float[]... channels) throws IOException {
        return ImpulseResponse.prepare(load(folder.resolve("x.wav"), from, channels), recipe, to);
    }
}
