package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Sound;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetOptionTest {
    private static final float[] ROOM = Signals.decayingNoise(2000, 60, 1);
    private static final Sound PLAIN = new Sound(Patch.of(AudioLocation.of(Path.of("hall.wav"))), Mix.DEFAULT);

    @TempDir
    Path home;

    @Test
    void everyControlOfASoundIsSetByItsKeyInWhatItsKnobShows() {
        for (Control control : Stream.concat(Control.OF_PATCH.stream(), Control.OF_MIX.stream())
                .toList()) {
            String shown = control.format(control.valueAt(0.7));

            Sound sound = new Assignments(List.of(control.id() + "=" + shown))
                    .applyTo(new Sound(PLAIN.patch().changed(Room.SECOND, same -> same), PLAIN.mix()));

            double value = Control.OF_MIX.contains(control) ? control.get(sound.mix()) : control.get(sound.patch());
            assertThat(control.format(value)).as(control.id()).isEqualTo(shown);
        }
    }

    @Test
    void bothHandlesMoveInEitherOrderAndDecayGoesBackToItsOwn() {
        Sound early = new Assignments(List.of("end_percent=20", "decay_seconds=4")).applyTo(PLAIN);

        Patch late = new Assignments(List.of("start-percent=50", "END_PERCENT=90", "decay_seconds=own"))
                .applyTo(early)
                .patch();

        assertThat(late).isEqualTo(Control.END.set(Control.START.set(PLAIN.patch(), 50), 90));
    }

    private Run render(Object... options) {
        Path dry = Wavs.write(home.resolve("dry.wav"), 48_000, Signals.impulse(10, 0));
        Path room = Wavs.write(home.resolve("room.wav"), 48_000, ROOM);
        return Run.of(Stream.concat(
                        Stream.of("render", dry, home.resolve("wet.wav"), "--ir", room, "--raw"), Stream.of(options))
                .toArray());
    }

    @Test
    void aRenderTakesTheControlsOfTheSoundAndOfTheRig() throws IOException {
        Run run = render(
                "--set",
                "pre_delay_ms=10",
                "--set",
                "mix=50",
                "--set",
                "no_dry=on",
                "--set",
                "master_db=-8",
                "--set=input_trim_db=2");

        assertThat(run.exit()).as(run.err()).isZero();
        float[] late = new float[481];
        late[480] = (float) (Math.sqrt(0.5) * Math.pow(10, -6 / 20.0));
        float[] wet =
                AudioFiles.read(AudioLocation.of(home.resolve("wet.wav")), 1).channels()[0];
        assertThat(Signals.errorDb(Signals.convolve(late, ROOM), Arrays.copyOf(wet, 2480)))
                .isLessThan(-100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mix | KEY=VALUE
            wet=3 | 'wet' is not one of mix, input_gain_db
            next=on | 'next' is not one of
            mix=101 | --set mix must be from 0 to 100, not '101'
            mix=NaN | --set mix must be from 0 to 100
            reverse=2 | must be on or off
            pre_delay_note=1/5 | must be one of off,
            start_percent=100 --set=end_percent=40 | before its start
            freeze=on | only for playing live
            """, quoteCharacter = '"')
    void aWrongAssignmentIsNamed(String assignment, String message) {
        render((Object[]) ("--set=" + assignment).split(" ", -1)).assertFailsWithOneLine(message);
    }

    @Test
    void aFactoryPresetIsFoundByItsNameInAnyCase() throws IOException {
        Path dry = Wavs.write(home.resolve("dry.wav"), 48_000, Signals.impulse(10, 0));
        Commands.output("render", dry, home.resolve("named.wav"), "--preset", "drum BOOTH");
        Commands.output(
                "render", dry, home.resolve("file.wav"), "--preset", Path.of("impulses/presets/Drum booth.json"));

        assertThat(home.resolve("named.wav")).hasSameBinaryContentAs(home.resolve("file.wav"));
        Run.of("render", dry, home.resolve("no.wav"), "--preset", "Drum bath")
                .assertFailsWithOneLine("Drum bath", "no preset of that name");
    }

    @Test
    void liveNamesAWrongRigOptionBeforeItOpensADevice() {
        Run.of("live", "--program-channel", 17).assertFailsWithOneLine("--program-channel", "1 to 16, any or off");
        Run.of("live", "--master", 40).assertFailsWithOneLine("--master", "from -60 to 12");
    }
}
