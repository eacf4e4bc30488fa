package apse.app.record;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Feed;
import apse.app.play.Transport;
import apse.app.state.Notice;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.SimulatedCard;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
    private static final int CABLE = 700;
    private static final Capture.SweepPlan SWEEP = new Capture.SweepPlan(1, 0.5, -18);

    @TempDir
    Path home;

    private Rig rig;
    private Capture capture;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        capture = rig.workspace.capture();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private Notice result() {
        return Eventually.present(
                "the job ends", () -> Optional.ofNullable(capture.state().get().result()));
    }

    @Test
    void theRoundTripIsMeasuredAndHoldsUntilTheStreamChanges() {
        rig.card.loopBack(CABLE, new float[] {0.5f});
        rig.goLive();
        Transport transport = rig.session.transport();
        assertThat(transport.measuredRoundTrip()).isEmpty();

        capture.measureRoundTrip();
        assertThat(result().text()).contains("14.6 ms");
        assertThat(transport.measuredRoundTrip()).hasValue(CABLE);
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.OFF);

        transport.setup().update(setup -> setup.withOutput("Speakers"));
        assertThat(transport.measuredRoundTrip()).isEmpty();
    }

    @Test
    void withoutACableMeasuringSaysSo() {
        rig.card.loopBack(CABLE, new float[] {0});
        capture.measureRoundTrip();
        assertThat(result().text()).contains("did not come back");
    }

    @Test
    void aSweepFindsTheResponseInTheLoopWithTheEffectMutedAndKeepsOlderFiles() throws IOException {
        float[] gear = Signals.decayingNoise(600, 60, 4);
        gear[0] = 0.5f;
        rig.card.loopBack(CABLE, gear);
        Path older = Wavs.write(rig.folders.captures().resolve("Amp.wav"), RATE, new float[] {1});
        rig.session.sources().play(Feed.DEMO);

        capture.measureSweep("Amp", SWEEP);
        assertThat(result().text()).isEqualTo("Saved and loaded Amp 2.wav.");
        rig.awaitImpulse("Amp 2.wav");
        assertThat(Signals.errorDb(gear, Wavs.read(rig.folders.captures().resolve("Amp 2.wav"))[0]))
                .isLessThan(-40);
        assertThat(Wavs.read(older)[0]).containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource({"1,good level", "0.01,turn the speaker or the input up", "7,will clip"})
    void theLevelCheckGivesAdvice(float gain, String advice) {
        rig.card.loopBack(CABLE, new float[] {gain});
        capture.checkLevel(-18);
        assertThat(result().text()).contains(advice);
    }

    @Test
    void aSoundIsRecordedFromItsThresholdAndPlayedAtOnce() throws IOException {
        int length = 40 * SimulatedCard.BLOCK;
        float[] pop = new float[2 * length];
        System.arraycopy(Signals.decayingNoise(length, 70, 5), 0, pop, length, length);
        AtomicInteger at = new AtomicInteger(pop.length);
        rig.card.run(played -> {
            int from = Math.min(pop.length, at.getAndAdd(SimulatedCard.BLOCK));
            return Arrays.copyOfRange(pop, from, from + SimulatedCard.BLOCK);
        });
        capture.recordSound("Pop", -40);
        Eventually.holds("it is armed", () -> capture.state().get().step() == Capture.Step.ARMED);
        at.set(0);

        assertThat(result().text()).contains("Pop.wav");
        rig.awaitImpulse("Pop.wav");
        float[] kept = Wavs.read(rig.folders.captures().resolve("Pop.wav"))[0];
        assertThat(kept.length).isBetween(length / 2, length * 3 / 2);
        assertThat(Signals.energy(kept, 0, kept.length)).isCloseTo(1, within(0.02));
    }

    @Test
    void aFailingDeviceOrACancelEndsTheJobAndUnmutes() {
        rig.card.fail("Interface: it is in use by another program");
        capture.measureSweep("Never", SWEEP);
        assertThat(result().text()).contains("in use");

        rig.card.fail(null);
        rig.makeRaw();
        rig.goLive();
        capture.recordSound("Never", -10);
        Eventually.holds("it is armed", () -> capture.state().get().step() == Capture.Step.ARMED);
        rig.rest();
        capture.cancel();
        Eventually.holds("it ends", () -> capture.state().get().step() == Capture.Step.IDLE);
        rig.rest();
        assertThat(Signals.errorDb(Rig.CATHEDRAL, rig.card.play(Signals.impulse(6000, 0))))
                .isLessThan(-100);
        assertThat(rig.folders.captures()).doesNotExist();
    }
}
