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
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
