package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.bandNoise;
import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.levelDb;
import static apse.app.slot.TestRooms.room;
import static apse.app.slot.TestRooms.silence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.record.Renderer;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Notice;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.impulse.Recipe;
import apse.testing.Eventually;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TwoRoomsTest {
    private static final float[] ONE = quiet(Signals.decayingNoise(frames(0.2), 60, 1));
    private static final float[] OTHER = quiet(Signals.decayingNoise(frames(0.3), 60, 2));
    private static final float[] BURST = Arrays.copyOf(Signals.noise(frames(0.1), 0.05, 3), frames(1));

    @TempDir
    Path home;

    private static float[] quiet(float[] samples) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= 0.05f;
        }
        return samples;
    }

    private Patch raw(String name, float[] samples) {
        return Patch.of(AudioLocation.of(Wavs.write(home.resolve(name + ".wav"), RATE, samples)))
                .withLevel(Recipe.Level.AS_RECORDED)
                .withLeadIn(Recipe.LeadIn.KEEP);
    }

    private static Patch pair(Patch first, Patch second, boolean inSeries, double blend) {
        Patch both = first.changed(
                Room.SECOND, none -> second.withEngine(first.engine().engine()));
        return Control.BLEND.set(Control.IN_SERIES.set(both, inSeries ? 1 : 0), blend);
    }

    /** The first silence lets the voice fade in. */
    private static float[] heard(Patch patch, float[] input) {
        try (PlayedRack played = new PlayedRack(patch)) {
            played.play(silence(0.3));
            return played.play(input);
        }
    }

    @Test
    void theEndsOfBlendAreEachRoomAlone() {
        Patch one = raw("one", ONE);
        Patch other = raw("other", OTHER);

        assertThat(Signals.errorDb(
                        Signals.convolve(BURST, ONE),
                        Arrays.copyOf(heard(pair(one, other, false, 0), BURST), BURST.length + ONE.length - 1)))
                .isLessThan(-90);
        assertThat(Signals.errorDb(
                        Signals.convolve(BURST, OTHER),
                        Arrays.copyOf(heard(pair(one, other, false, 100), BURST), BURST.length + OTHER.length - 1)))
                .isLessThan(-90);
    }

    @Test
    void inSeriesTheFirstFeedsTheSecondWithNoDelay() {
        double[] once = Signals.convolve(BURST, ONE);
        float[] fed = new float[once.length];
        for (int i = 0; i < fed.length; i++) {
            fed[i] = (float) once[i];
        }
        double[] twice = Arrays.copyOf(Signals.convolve(fed, OTHER), BURST.length);

        float[] heard = heard(pair(raw("one", ONE), raw("other", OTHER), true, 100), BURST);

        double gain = Math.sqrt(Signals.energy(heard, 0, heard.length)
                / Arrays.stream(twice).map(x -> x * x).sum());
        assertThat(Signals.errorDb(Arrays.stream(twice).map(x -> gain * x).toArray(), heard))
                .isLessThan(-90);
    }

    @ParameterizedTest
    @EnumSource(names = {"OVERLAP_SAVE", "UNIFORM"})
    void theSecondRoomWaitsForASlowerFirstEngine(Engine engine) {
        Patch one = raw("one", ONE).withEngine(engine);

        assertThat(Signals.errorDb(heard(one, BURST), heard(pair(one, one, false, 50), BURST)))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @CsvSource({"false, 0.6", "false, 0.4", "true, 0.6"})
    void theLoudnessHoldsWhileBlendTurns(boolean inSeries, double secondSeconds) {
        float[] noise = bandNoise(1, 100, 8000, 1);
        try (PlayedRack played = new PlayedRack(pair(room(home, 2, 0.4), room(home, 2, secondSeconds), inSeries, 0))) {
            played.play(noise);
            double alone = levelDb(played.play(noise), 0, 1);
            for (double blend : new double[] {25, 50, 75, 100}) {
                played.move(Control.BLEND, blend);
                assertThat(levelDb(played.play(noise), 0, 1))
                        .as("at %.0f %%", blend)
                        .isCloseTo(alone, within(1.0));
            }
        }
    }

    @Test
    void blendActsOnTheRingingSoundWithoutTheLoader() {
        Patch patch = pair(room(home, 2, 0.2), room(home, 2, 2), false, 0);
        float[] second = heard(Control.BLEND.set(patch, 100), BURST);
        try (PlayedRack played = new PlayedRack(patch)) {
            played.play(silence(0.3));
            played.play(Arrays.copyOf(BURST, frames(0.5)));
            var stalled = played.stall();
            played.move(Control.BLEND, 100);
            played.play(silence(0.05));
            float[] rest = played.play(silence(0.45));
            stalled.close();

            assertThat(Signals.errorDb(Arrays.copyOfRange(second, frames(0.55), frames(1)), rest))
                    .isLessThan(-80);
        }
    }

    @Test
    void eachRoomHasItsOwnKnobs() {
        Patch patch = pair(room(home, 2, 0.4), room(home, 2, 0.6), false, 50);
        Patch turned = patch.changed(Room.SECOND, seen -> Control.SIZE.set(Control.HIGH_CUT.set(seen, 3000), 150));
        try (PlayedRack played = new PlayedRack(patch)) {
            played.slot.edit(old -> turned);
            played.settle();
            played.play(silence(0.3));

            assertThat(Signals.errorDb(heard(turned, BURST), played.play(BURST)))
                    .isLessThan(-80);
            assertThat(turned.recipe()).isEqualTo(patch.recipe());
        }
    }

    @Test
    void theFirstRoomPlaysOnWhileTheSecondIsMissingAndItCanBeLocated() throws IOException {
        Patch one = raw("one", ONE);
        Patch both = pair(one, raw("other", OTHER), false, 100);
        float[] whole = heard(both, BURST);
        Path missing = home.resolve("other.wav");
        Path found = Files.move(missing, home.resolve("found.wav"));
        try (PlayedRack played = new PlayedRack(one)) {
            played.slot.load(both);
            played.settle();
            played.play(silence(0.3));

            assertThat(Signals.errorDb(heard(one, BURST), played.play(BURST))).isLessThan(-90);
            assertThat(played.slot.patch().get()).isEqualTo(both);
            assertThat(played.notices).singleElement().satisfies(notice -> {
                assertThat(notice.text()).contains("other.wav", "first room plays");
                assertThat(notice.offer()).isEqualTo(new Notice.LocateFile(missing));
            });

            played.slot.relocate(
                    patch -> patch.moved(file -> file.file().equals(missing) ? AudioLocation.of(found) : file));
            played.settle();
            played.play(silence(0.3));
            assertThat(Signals.errorDb(whole, played.play(BURST))).isLessThan(-90);
        }
    }

    @Test
    void aBadFileThatIsPickedAsTheSecondRoomChangesNothing() throws IOException {
        Patch one = raw("one", ONE);
        AudioLocation bad = AudioLocation.of(Files.writeString(home.resolve("notes.wav"), "not sound"));
        try (PlayedRack played = new PlayedRack(one)) {
            played.slot.claim().pick(old -> old.changed(Room.SECOND, seen -> seen.withImpulse(bad)), () -> {});
            played.settle();

            assertThat(played.slot.patch().get()).isEqualTo(one);
            assertThat(played.notices).anyMatch(notice -> notice.text().contains("notes.wav"));
        }
    }

    @Test
    void bothRoomsAreLoadedAhead() throws IOException {
        Patch both = pair(raw("one", ONE), raw("other", OTHER), true, 60);
        float[] expected = heard(both, BURST);
        try (PlayedRack played = new PlayedRack(room(home, 1, 0.2))) {
            played.rack.prepareAhead(() -> List.of(both));
            Eventually.holds(
                    "the song is ready", () -> played.rack.readyAhead().get().contains(both));
            Files.delete(home.resolve("other.wav"));

            played.slot.load(both);
            played.settle();
            played.play(silence(0.3));

            assertThat(Signals.errorDb(expected, played.play(BURST))).isLessThan(-90);
        }
    }

    @Test
    void renderGivesTheSameSoundAndEndsWithTheTail() throws IOException {
        Patch patch = Control.SHIMMER.set(pair(room(home, 2, 0.4), room(home, 2, 0.6), true, 70), 60);
        float[] note = Signals.sine(frames(0.3), 440, RATE, 0.1);
        Path output = home.resolve("out.wav");

        new Renderer(new Sound(patch, Mix.DEFAULT.withWetPercent(100)), warning -> {})
                .render(Wavs.write(home.resolve("in.wav"), RATE, note), output, share -> {});

        float[] rendered = Wavs.read(output)[0];
        try (PlayedRack played = new PlayedRack(patch)) {
            float[] live = played.play(Arrays.copyOf(note, rendered.length + RATE));
            assertThat(Signals.errorDb(live, Arrays.copyOf(rendered, live.length)))
                    .isLessThan(-70);
        }
        assertThat(Signals.levelDb(rendered, rendered.length - RATE / 2, rendered.length))
                .isBetween(-135.0, -60.0);
    }
}
