package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.ProgramChannel;
import apse.app.state.RigSettings;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.audiofile.AudioLocation;
import apse.device.MidiEvent;
import apse.impulse.Recipe;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The settings that no preset touches, and what one knob or pedal can be given to do. */
class RigTest {
    @TempDir
    Path home;

    private Rig rig;
    private MidiControl midi;
    private Panel panel;
    private long nanos;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        midi = rig.session.midi();
        panel = rig.session.panel();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void cc(int controller, int... values) {
        for (int value : values) {
            midi.message(new MidiEvent("Keys", 0xb0, controller, value, nanos += 2_000_000));
        }
    }

    private void pause() {
        nanos += 5_000_000_000L;
    }

    private static Binding bound(int controller, Control control, double from, double to) {
        return new Binding(0, controller, control).withTarget(new Target(control, from, to));
    }

    private Preset save(String name, Mix mix, Target... pedal) throws IOException {
        Patch plate = Patch.of(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        return new PresetFolder(rig.folders).save(name, new Sound(plate.withRecipe(Recipe.RAW), mix), List.of(pedal));
    }

    private void awaitPreset(String name) {
        Eventually.holds(
                name + " plays",
                () -> rig.session.presets().current().get().map(Preset::name).equals(Optional.of(name)));
        rig.settle();
    }

    private void recall(Preset preset) {
        rig.session.presets().recall(preset);
        awaitPreset(preset.name());
    }

    @ParameterizedTest
    @CsvSource({"any, 1 2 16", "2, 2", "16, 16", "off, ''"})
    void programChangesAreObeyedOnTheReceiveChannelAlone(String id, String obeyed) {
        List<String> programs = new ArrayList<>();
        MidiControl control =
                new MidiControl(panel, List.of(), program -> programs.add("" + program), rig.session.notices());
        panel.rig().update(old -> old.withProgramChannel(new ProgramChannel(id)));

        List.of(0, 1, 15).forEach(channel -> control.message(new MidiEvent("Keys", 0xc0 | channel, channel, 0, 0)));

        assertThat(String.join(" ", programs)).isEqualTo(obeyed);
    }

    @Test
    void theLevelsOfTheSoundCheckComeOnTopOfEveryPresetAndBackAtTheNextStart() throws IOException {
        RigSettings checked = new RigSettings(ProgramChannel.of(2), 4, -9, true, true);
        panel.set(Control.MIX, 50);
        panel.rig().set(checked);

        Preset preset = save("Loud", new Mix(90, 2, -6));
        recall(preset);
        rig.goLive();
        rig.rest();

        double gain = Math.pow(10, (4 + 2 - 6 - 9) / 20.0) * Math.sqrt(0.5);
        double[] expected = Signals.convolve(new float[] {(float) gain}, Rig.PLATE);
        assertThat(Signals.errorDb(expected, rig.card.play(Signals.impulse(expected.length, 0))))
                .isLessThan(-100);
        assertThat(panel.plays(preset.sound())).isTrue();
        rig.close();
        rig = new Rig(home);
        assertThat(rig.session.panel().rig().get()).isEqualTo(checked);
    }

    @Test
    void undoAfterATurnOfTheMasterTakesBackThatTurnAlone() {
        panel.set(Control.WIDTH, 50);
        panel.set(Control.MASTER, -3);
        panel.set(Control.MASTER, -5);

        rig.slot().undo();
        assertThat(List.of(panel.get(Control.MASTER), panel.get(Control.WIDTH))).containsExactly(0.0, 50.0);
        rig.slot().redo();
        assertThat(panel.get(Control.MASTER)).isEqualTo(-5);
    }

    @Test
    void rangesAreReadFromTheSettingsAndAWrongOneIsNamed() throws IOException {
        Path file = Files.createDirectories(rig.folders.config()).resolve("settings.json");
        String settings = """
                {"rig": {"program_channel": 3}, "midi": [{"control": "mix", "controller": 1, "from": 20, "to": %s}]}""";
        List<String> warnings = new ArrayList<>();

        Files.writeString(file, settings.formatted(60));
        Settings read = new SettingsFile(rig.folders).read(warnings::add);
        assertThat(read.midi()).containsExactly(bound(1, Control.MIX, 20, 60));
        assertThat(read.rig()).isEqualTo(RigSettings.DEFAULT.withProgramChannel(ProgramChannel.of(2)));

        Files.writeString(file, settings.formatted(127));
        new SettingsFile(rig.folders).read(warnings::add);
        assertThat(warnings).singleElement().asString().contains("\"midi.to\" must be a number from 0 to 100, not 127");
    }

    @ParameterizedTest
    @CsvSource({"0, 20, 8, 1", "64, 40, 4, 0", "127, 60, 2, 0"})
    void oneControllerMovesSeveralControlsEachOverItsOwnRangeAndUndoTakesThemBackTogether(
            int value, double mix, double decay, double bypass) {
        midi.bindings()
                .set(List.of(
                        bound(1, Control.MIX, 20, 60),
                        bound(1, Control.DECAY_TIME, 8, 2),
                        bound(1, Control.BYPASS, 1, 0)));
        Sound before = panel.sound();

        cc(1, 90, 100, value);

        assertThat(List.of(panel.get(Control.MIX), panel.get(Control.DECAY_TIME), panel.get(Control.BYPASS)))
                .containsExactly(mix, decay, bypass);
        rig.slot().undo();
        assertThat(panel.sound()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource(Control.class)
    void everyRangeIsSweptFromEndToEndAndNeverLeft(Control control) {
        Target backwards = new Target(control, control.valueAt(0.8), control.valueAt(0.1));
        double last = backwards.from();
        for (int value = 0; value <= 127; value++) {
            double now = backwards.valueAt(value / 127.0);
            assertThat(now).isBetween(backwards.to(), last);
            last = now;
        }
        assertThat(last).isEqualTo(backwards.to());
    }

    @Test
    void pickingUpAndEncodersKeepToTheRange() {
        midi.bindings()
                .set(List.of(
                        bound(1, Control.MIX, 60, 20).withMode(Mode.PICK_UP),
                        bound(2, Control.WIDTH, 90, 110).withMode(Mode.ENCODER_65_63)));
        panel.set(Control.MIX, 30);

        cc(1, 10, 60);
        assertThat(panel.get(Control.MIX)).isEqualTo(30);
        rig.awaitNotice("Turn the controller up to pick up Wet / dry at 30 %");
        cc(1, 100, 127);
        assertThat(panel.get(Control.MIX)).isEqualTo(20);

        cc(2, 120, 120, 120);
        assertThat(panel.get(Control.WIDTH)).isEqualTo(110);
    }

    @Test
    void aPresetsOwnTargetsTakeThePedalOverForAsLongAsItPlays() throws IOException {
        midi.bindings().set(List.of(bound(11, Control.MIX, 0, 80)));
        recall(save("Swell", Mix.DEFAULT, new Target(Control.WIDTH, 200, 50), new Target(Control.OUTPUT_GAIN, -12, 0)));

        cc(11, 0);
        assertThat(List.of(panel.get(Control.WIDTH), panel.get(Control.OUTPUT_GAIN), panel.get(Control.MIX)))
                .containsExactly(200.0, -12.0, 40.0);

        midi.learn(Control.EXPRESSION);
        cc(4, 30, 64, 127);
        assertThat(panel.get(Control.WIDTH)).isEqualTo(50);
        rig.session.presets().save("Swell too");
        awaitPreset("Swell too");
        assertThat(rig.session.presets().current().get().orElseThrow().pedal()).hasSize(2);

        recall(save("Plain", Mix.DEFAULT));
        cc(4, 0);
        cc(11, 127);
        assertThat(List.of(panel.get(Control.WIDTH), panel.get(Control.MIX))).containsExactly(100.0, 80.0);
    }

    @ParameterizedTest
    @CsvSource({"REPLACE, WIDTH", "ADD, MIX WIDTH", "CANCEL, MIX"})
    void learningAControllerThatHasWorkAsksFirst(MidiControl.Answer answer, String controls) {
        midi.learn(Control.MIX);
        cc(74, 30, 31);
        rig.awaitNotice("Learned CC 74, channel 1, for Wet / dry.");
        List<Binding> before = midi.bindings().get();

        midi.learn(Control.WIDTH);
        cc(74, 32, 33);
        assertThat(midi.bindings().get()).isEqualTo(before);
        assertThat(midi.clash().get().orElseThrow().rivals()).isEqualTo(before);
        midi.answer(answer);

        cc(74, 16);

        assertThat(panel.get(Control.WIDTH)).isEqualTo(controls.contains("WIDTH") ? 25 : 100);
        assertThat(midi.clash().get()).isEmpty();
        assertThat(midi.bindings().get())
                .extracting(binding -> binding.control().name())
                .containsExactly(controls.split(" "));
    }

    private void fine(int value) {
        cc(7, value >> 7);
        cc(39, value & 127);
    }

    @Test
    void aFourteenBitKnobIsLearnedAsOneKnobWhereverItStarts() {
        for (int start = 0; start < 16_384 - 200; start += 128) {
            // Also from between its two halves, by a program that has not heard it before.
            for (boolean fromFineHalf : List.of(false, true)) {
                midi = new MidiControl(panel, List.of(), program -> {}, rig.session.notices());
                midi.learn(Control.MIX);
                if (fromFineHalf) {
                    cc(39, 3);
                }
                for (int value = start + 5; value < start + 200; value += 25) {
                    fine(value);
                }

                assertThat(midi.bindings().get())
                        .containsExactly(new Binding(0, 7, Control.MIX).withMode(Mode.PICK_UP));
                assertThat(panel.get(Control.MIX)).isCloseTo((start + 180) / 163.83, within(0.6));
            }
        }
    }

    @Test
    void aFourteenBitKnobHasStepsBetweenTheCoarseOnesAndNeverStepsBack() {
        midi.bindings().set(List.of(new Binding(0, 7, Control.PRE_DELAY)));
        fine(8000);
        List<Double> values = new ArrayList<>();
        Thread player = Thread.currentThread();
        panel.watch(() -> {
            // The loader calls the panel's watchers too.
            if (Thread.currentThread().equals(player)) {
                values.add(panel.get(Control.PRE_DELAY));
            }
        });

        for (int value = 8000; value <= 9000; value += 20) {
            fine(value);
        }

        assertThat(values).isSorted().endsWith(275.0);
        assertThat(values.stream().distinct()).hasSizeGreaterThan(28);
    }

    @Test
    void twoKnobsThatAreThirtyTwoApartStayTwoAndAFinePedalStepsOnce() {
        midi.learn(Control.MIX);
        cc(1, 30, 31);
        pause();
        midi.learn(Control.WIDTH);
        cc(33, 30, 31);
        pause();
        cc(1, 127);
        cc(33, 0);
        assertThat(List.of(panel.get(Control.MIX), panel.get(Control.WIDTH))).containsExactly(100.0, 0.0);

        int[] steps = {0};
        panel.wireAction(Control.NEXT, () -> steps[0]++);
        midi.bindings().set(List.of(new Binding(0, 7, Control.NEXT)));
        for (int value = 0; value < 16_384; value += 43) {
            fine(value);
        }
        assertThat(steps[0]).isEqualTo(1);
    }
}
