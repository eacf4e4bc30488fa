package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Feed;
import apse.app.slot.Rack;
import apse.app.state.Control;
import apse.audiofile.AudioLocation;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A tail is heard to its end, and never after a silence. */
class TailTest {
    private static final int SECONDS = 15;

    @TempDir
    Path home;

    private Rig rig;

    @BeforeEach
    void playAChordThroughALongRoom() {
        rig = new Rig(home).started();
        rig.workspace.play(AudioLocation.of(
                Wavs.write(home.resolve("nave.wav"), RATE, Signals.decayingNoise(SECONDS * RATE, 60, 1))));
        rig.awaitImpulse("nave.wav");
        rig.makeRaw();
        rig.goLive();
        rig.card.play(Signals.noise(RATE / 4, 0.01, 2));
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private static void pick(Rig rig, String name) {
        rig.workspace.play(AudioLocation.of(rig.folders.bundled().resolve(name)));
        rig.awaitImpulse(name);
    }

    static Stream<Named<Consumer<Rig>>> waysToShorten() {
        return Stream.of(
                Named.of("another response", rig -> pick(rig, "Plate.wav")),
                Named.of(
                        "two more",
                        rig -> Stream.of("Plate.wav", "Cathedral.wav").forEach(name -> pick(rig, name))),
                Named.of("a trim", rig -> rig.session.panel().set(Control.END, 5)));
    }

    @ParameterizedTest
    @MethodSource("waysToShorten")
    void theCardIsKeptForAnEarlierVoiceThatStillRings(Consumer<Rig> shorten) {
        shorten.accept(rig);
        rig.settle();

        Rack rack = rig.session.rack();
        assertThat(rig.slot().playing().get().orElseThrow().played()).isLessThan(1);
        assertThat(rack.tailSeconds()).isCloseTo(SECONDS, within(1e-6));

        rig.session.sources().play(Feed.OFF);
        rig.letPass(Duration.ofSeconds(SECONDS - 2));
        assertThat(rack.tailSeconds()).isCloseTo(2, within(1e-6));
        assertThat(rig.card.play(new float[RATE / 10])).isNotEqualTo(new float[RATE / 10]);

        rig.letPass(Duration.ofSeconds(SECONDS));
        Eventually.holds("the card is let go", () -> rig.card.request() == null);
    }
}
