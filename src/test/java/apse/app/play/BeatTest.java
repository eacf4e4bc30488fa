package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.device.MidiEvent;
import apse.impulse.Fixtures;
import apse.impulse.Tempo;
import apse.testing.Rig;
import apse.testing.SimulatedCard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeatTest {
    private static final long SECOND = 1_000_000_000;

    @TempDir
    Path home;

    private Rig rig;
    private Panel panel;
    private long nanos;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        panel = rig.session.panel();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void tap(double... gapsInSeconds) {
        for (double gap : gapsInSeconds) {
            nanos += (long) (gap * SECOND);
            panel.beat().tap(nanos);
        }
    }

    private void clock(double tempo, int beats) {
        Random jitter = new Random(1);
        for (int tick = 0; tick < 24 * beats; tick++) {
            nanos += (long) (60 * SECOND / tempo / 24);
            rig.session.midi().message(new MidiEvent("Drums", 0xf8, 0, 0, nanos + jitter.nextInt(2_000_000)));
        }
    }

    @Test
    void tapsSetTheTempoAndTheWetSoundComesANoteLate() {
        rig.makeRaw();
        tap(0, 0.61, 0.59, 0.6);
        rig.settle();

        assertThat(panel.get(Control.TEMPO)).isEqualTo(100);
        assertThat(panel.get(Control.PRE_DELAY)).isEqualTo(150);
        assertThat(rig.slot().prepared().get().orElseThrow().impulse().channels()[0])
                .isEqualTo(Fixtures.delayed(Rig.CATHEDRAL, 150 * SimulatedCard.RATE / 1000));
    }

    @Test
    void aPauseOrAnotherPaceStartsAfresh() {
        tap(0, 0.5, 0.5, 5);
        assertThat(panel.get(Control.TEMPO)).isEqualTo(120);
        tap(0.75);
        assertThat(panel.get(Control.TEMPO)).isEqualTo(80);
        tap(0.75, 0.4);
        assertThat(panel.get(Control.TEMPO)).isEqualTo(150);
    }

    @Test
    void midiClockIsFollowedWhileSyncIsOnAndItsJitterIsNot() {
        clock(90, 4);
        assertThat(panel.get(Control.TEMPO)).isEqualTo(120);

        panel.set(Control.PRE_DELAY_NOTE, Tempo.Note.DOTTED_EIGHTH.place());
        clock(90, 2);
        assertThat(panel.get(Control.PRE_DELAY)).isCloseTo(500, within(1.0));

        Patch settled = rig.slot().patch().get();
        clock(90, 16);
        assertThat(rig.slot().patch().get()).isSameAs(settled);

        clock(140, 6);
        assertThat(panel.get(Control.TEMPO)).isCloseTo(140, within(0.7));
    }

    @Test
    void turningPreDelayTurnsSyncOff() {
        tap(0, 0.5);
        panel.set(Control.PRE_DELAY, 30);

        assertThat(panel.get(Control.PRE_DELAY_NOTE)).isZero();
        assertThat(panel.get(Control.PRE_DELAY)).isEqualTo(30);
    }

    private double tempoAfter(List<MidiEvent> ticks) {
        panel.set(Control.PRE_DELAY_NOTE, 1);
        ticks.stream().sorted(Comparator.comparing(MidiEvent::nanos)).forEach(rig.session.midi()::message);
        return panel.get(Control.TEMPO);
    }

    private static List<MidiEvent> ticks(
            String port, double tempo, double fromSecond, double seconds, double jitterMs) {
        Random jitter = new Random((long) (tempo + 1000 * fromSecond));
        return DoubleStream.iterate(fromSecond, at -> at < fromSecond + seconds, at -> at + 60 / tempo / 24)
                .mapToObj(at ->
                        new MidiEvent(port, 0xf8, 0, 0, (long) ((at + jitter.nextDouble() * jitterMs / 1000) * SECOND)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    @Test
    void theClockOfASecondPortIsFollowedOnlyOnceTheFirstHasStopped() {
        List<MidiEvent> both = ticks("Drums", 100, 0, 6, 2);
        both.addAll(ticks("Keys", 140, 0.5, 5.5, 2));

        assertThat(tempoAfter(both)).isCloseTo(100, within(0.5));
        assertThat(tempoAfter(ticks("Keys", 140, 6, 5, 2))).isCloseTo(140, within(0.7));
    }

    @ParameterizedTest
    @CsvSource({"100, 100, 0", "100, 100, 0.003", "100, 100, 0.0105", "100, 100, 0.021", "90, 133, 3", "133, 90, 3"})
    void twoClocksThatAServerHasMergedAreToldApart(double first, double second, double secondsLater) {
        List<MidiEvent> both = ticks(MidiEvent.SERVER_PORT, first, 0, 9, 0.2);
        both.addAll(ticks(MidiEvent.SERVER_PORT, second, secondsLater, 9 - secondsLater, 0.2));

        assertThat(tempoAfter(both)).isCloseTo(first, within(0.7));
    }

    @Test
    void oneUnsteadyClockIsNeverTakenForTwo() {
        for (int tempo = 40; tempo < 250; tempo += 7) {
            for (double jitterMs : List.of(0.5, 2.0, 5.0, 9.0)) {
                long[] times = ticks("Drums", tempo, 0, 240.0 / tempo, jitterMs).stream()
                        .mapToLong(MidiEvent::nanos)
                        .toArray();
                assertThat(MergedClocks.spacingOfOne(times, 0))
                        .as("%d bpm, %.1f ms", tempo, jitterMs)
                        .isEmpty();
            }
        }
    }
}
