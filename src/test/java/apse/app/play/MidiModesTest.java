package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Notice;
import apse.device.MidiEvent;
import apse.testing.Rig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Foot switches, keys, encoders and NRPNs, as the bytes that they send. */
class MidiModesTest {
    @TempDir
    Path home;

    private Rig rig;
    private MidiControl midi;
    private Panel panel;
    private long nanos;
    private int nexts;
    private Runnable afterEachMessage = () -> {};

    @BeforeEach
    void start() {
        rig = new Rig(home);
        midi = rig.session.midi();
        panel = rig.session.panel();
        panel.wireAction(Control.NEXT, () -> nexts++);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void send(int status, int first, int second) {
        midi.message(new MidiEvent("Pedals", status, first, second, nanos += 100_000_000));
        afterEachMessage.run();
    }

    private void cc(int controller, int... values) {
        for (int value : values) {
            send(0xb0, controller, value);
        }
    }

    private void pause() {
        nanos += 5_000_000_000L;
    }

    private Mode modeOf(Control control) {
        return midi.bindingOf(control).orElseThrow().mode();
    }

    @Test
    void aMomentaryFootSwitchFlipsASwitchOnEachPress() {
        midi.learn(Control.BYPASS);
        cc(80, 127, 0);
        assertThat(panel.get(Control.BYPASS)).isEqualTo(1);

        cc(80, 127);
        pause();
        cc(80, 0);
        assertThat(panel.get(Control.BYPASS)).isZero();
    }

    @Test
    void aLatchingFootSwitchIsFollowed() {
        midi.learn(Control.BYPASS);
        cc(80, 127);
        pause();
        cc(80, 0);
        assertThat(panel.get(Control.BYPASS)).isZero();

        cc(80, 127, 0, 127);
        assertThat(panel.get(Control.BYPASS)).isEqualTo(1);
    }

    @Test
    void aSustainPedalHoldsFreezeWhileItIsDown() {
        midi.learn(Control.FREEZE);
        cc(64, 127, 0, 30, 70, 127);
        assertThat(panel.get(Control.FREEZE)).isEqualTo(1);

        cc(64, 50, 0);
        assertThat(panel.get(Control.FREEZE)).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "momentary, 127 0, 127 0",
        "one value only, 127, 127",
        "half-damper, 20 70 110 127 90 10 0, 30 80 127 100 40 0",
        "latching, 127, 0",
        "latching from off, 0, 127"
    })
    void everyKindOfFootSwitchStepsOncePerPress(String kind, String oddPress, String evenPress) {
        midi.learn(Control.NEXT);
        for (int press = 0; press < 5; press++) {
            nexts = press == 1 ? 0 : nexts;
            Stream.of((press % 2 == 0 ? oddPress : evenPress).split(" "))
                    .forEach(value -> cc(81, Integer.parseInt(value)));
            pause();
        }

        assertThat(nexts).as(kind).isEqualTo(4);
    }

    @Test
    void aKeyCanBeLearnedForAnActionButNotForAKnob() {
        midi.learn(Control.MIX);
        send(0x93, 60, 90);
        assertThat(midi.bindings().get()).isEmpty();

        midi.learn(Control.NEXT);
        send(0x83, 60, 0);
        send(0x93, 21, 5);
        send(0x83, 21, 64);
        assertThat(nexts).isZero();
        send(0x93, 21, 5);
        send(0x93, 21, 0);
        cc(21, 127);
        send(0x92, 21, 100);

        assertThat(nexts).isEqualTo(1);
    }

    @Test
    void keysGoLiveRecordAndPanic() {
        rig.started();
        List<Control> controls = List.of(Control.GO_LIVE, Control.RECORD, Control.FREEZE, Control.PANIC);
        for (int key = 0; key < controls.size(); key++) {
            midi.learn(controls.get(key));
            send(0x90, key, 100);
        }
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.INPUT);
        assertThat(rig.workspace.recorder().recording().get()).isTrue();
        assertThat(panel.get(Control.FREEZE)).isEqualTo(1);

        for (int key : List.of(3, 1, 0)) {
            send(0x90, key, 0);
            send(0x90, key, 100);
        }

        assertThat(controls).allMatch(control -> panel.get(control) == 0);
    }

    @ParameterizedTest
    @CsvSource({"1,127,ENCODER_1_127", "65,63,ENCODER_65_63", "1,65,ENCODER_1_65"})
    void anEncoderIsRecognisedWhicheverWayItIsTurnedFirst(int up, int down, Mode mode) {
        for (List<Integer> turns : List.of(List.of(up, down), List.of(down, up))) {
            panel.set(Control.MIX, 40);
            midi.learn(Control.MIX);
            turns.forEach(value -> cc(16, value, value, value));
            assertThat(modeOf(Control.MIX)).isEqualTo(mode);
            assertThat(panel.get(Control.MIX)).isBetween(37.0, 44.0);

            panel.set(Control.MIX, 20);
            IntStream.range(0, 80).forEach(step -> cc(16, up));
            IntStream.range(0, 16).forEach(step -> cc(16, down));
            assertThat(panel.get(Control.MIX)).isEqualTo(Math.rint(20 + 100 * 64 / 127.0));
        }
    }

    @Test
    void aKnobPicksItsValueUpAfterSomethingElseHasChangedIt() {
        midi.learn(Control.MIX);
        cc(7, 1, 2, 3, 4, 5, 32);
        assertThat(panel.get(Control.MIX)).isEqualTo(25);

        panel.set(Control.MIX, 70);
        cc(7, 20, 0, 50, 80);
        assertThat(panel.get(Control.MIX)).isEqualTo(70);
        assertThat(rig.notices)
                .filteredOn(notice -> !notice.text().startsWith("Learned"))
                .singleElement()
                .extracting(Notice::text)
                .asString()
                .contains("up", "70 %");

        cc(7, 96, 64);
        assertThat(panel.get(Control.MIX)).isEqualTo(50);
    }

    private void nrpn(int number, int value) {
        cc(99, number >> 7);
        cc(98, number & 127);
        cc(6, value >> 7);
        cc(38, value & 127);
    }

    @Test
    void nrpnsAreToldApartAndHaveFourteenBits() {
        midi.learn(Control.PRE_DELAY);
        nrpn(1234, 8192);
        midi.learn(Control.MIX);
        nrpn(1235, 16_383);
        List<Double> seen = new ArrayList<>(List.of(panel.get(Control.PRE_DELAY)));
        afterEachMessage = () -> {
            double now = panel.get(Control.PRE_DELAY);
            if (now != seen.get(seen.size() - 1)) {
                seen.add(now);
            }
        };

        for (int value = 8192; value >= 7680; value -= 8) {
            nrpn(1234, value);
        }

        assertThat(seen)
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 16)
                        .mapToObj(less -> 250.0 - less)
                        .toList());
        cc(96, 0, 0);
        cc(101, 0);
        cc(100, 0);
        cc(6, 2);
        assertThat(panel.get(Control.PRE_DELAY)).isEqualTo(242);
        assertThat(panel.get(Control.MIX)).isEqualTo(100);
    }

    @Test
    void ordinaryKnobsWithTheNumbersOfNrpnsCanStillBeLearned() {
        midi.learn(Control.MIX);
        cc(6, 32);
        midi.learn(Control.WIDTH);
        cc(99, 30, 31, 32);

        assertThat(panel.get(Control.MIX)).isEqualTo(25);
        assertThat(panel.get(Control.WIDTH)).isEqualTo(50);
    }

    @Test
    void kindsAndModesAreRemembered() {
        midi.learn(Control.BYPASS);
        send(0x99, 36, 100);
        midi.learn(Control.SIZE);
        nrpn(300, 0);
        midi.learn(Control.MIX);
        cc(16, 100);
        midi.setMode(Control.MIX, Mode.ENCODER_1_65);

        rig.close();
        rig = new Rig(home);

        assertThat(rig.session.midi().bindings().get())
                .containsExactly(
                        new Binding(9, 36, Control.BYPASS, Binding.Kind.NOTE, Mode.TOGGLE),
                        new Binding(0, 300, Control.SIZE, Binding.Kind.NRPN, Mode.PICK_UP),
                        new Binding(0, 16, Control.MIX, Binding.Kind.CONTROLLER, Mode.ENCODER_1_65));
    }
}
