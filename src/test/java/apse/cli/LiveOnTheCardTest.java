package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Display;
import apse.testing.Loopback;
import apse.testing.SharedCard;
import apse.testing.Signals;
import apse.testing.VirtualCard;
import apse.testing.Wavs;
import java.awt.AWTException;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The whole program, on real Java Sound lines. */
class LiveOnTheCardTest {
    /** The line's 24 or 32 bits are far finer than this. */
    private static final double CLEAN_DB = -90;

    private static final float[] ROOM = Signals.decayingNoise(6000, 60, 1);

    @RegisterExtension
    static final SharedCard CARD = new SharedCard();

    @TempDir
    Path home;

    private Process launch(VirtualCard card, String... arguments) throws IOException {
        Path impulse = Wavs.write(home.resolve("room.wav"), VirtualCard.RATE, ROOM);
        ProcessBuilder builder = card.java(Main.class, arguments)
                .redirectOutput(home.resolve("out").toFile())
                .redirectError(home.resolve("err").toFile());
        builder.command().addAll(List.of("--ir", impulse.toString(), "--raw", "--buffer", "1024"));
        builder.environment().put("XDG_DATA_HOME", home.toString());
        return card.launch(builder);
    }

    private static void assertConvolves(VirtualCard card) throws IOException {
        card.awaitProgram();
        float[][] signal = new float[2][];
        double[][] expected = new double[2][];
        for (int side = 0; side < 2; side++) {
            signal[side] = Arrays.copyOf(Signals.noise(12_000, 0.2, side), 30_000);
            expected[side] = Signals.convolve(signal[side], ROOM);
        }
        assertThat(Loopback.steady(card, signal, expected, CLEAN_DB).errorDb()).isLessThan(CLEAN_DB);
    }

    @Test
    void livePlaysTheConvolutionOnTheVectorPathWithoutAWordOfComplaint() throws IOException {
        VirtualCard card = CARD.get();
        launch(card, "live");
        assertConvolves(card);
        assertThat(home.resolve("out")).content().startsWith("Playing room.wav at 48000 Hz, buffer 1024 frames");
        assertThat(home.resolve("err")).content().doesNotContain("apse:", "incubator");
    }

    @Test
    void liveSaysOnceHowLateItsEngineIs() throws IOException, InterruptedException {
        VirtualCard card = CARD.get();
        assertThat(launch(card, "live", "--engine", "uniform", "--partition", "4096", "--seconds", "1")
                        .waitFor())
                .isZero();
        assertThat(home.resolve("out")).content().containsOnlyOnce("the wet sound comes 85.3 ms later");
    }

    @Test
    void anAbsentDeviceEndsLiveWithItsName() throws IOException, InterruptedException {
        VirtualCard card = CARD.get();
        assertThat(launch(card, "live", "--input", "Moog").waitFor()).isEqualTo(1);
        assertThat(home.resolve("err")).content().contains("apse: ", "Moog").doesNotContain("Exception");
    }

    @Test
    void theWindowPlaysLiveAndClosingItEndsTheProcess() throws IOException, InterruptedException, AWTException {
        Display.require();
        VirtualCard card = CARD.get();
        Process window = launch(card, "--live");
        assertConvolves(card);

        // On a busy machine the sound starts long before the window shows.
        Display.awaitFocusOn(window);
        Robot keys = new Robot();
        keys.keyPress(KeyEvent.VK_ALT);
        keys.keyPress(KeyEvent.VK_F4);
        keys.keyRelease(KeyEvent.VK_F4);
        keys.keyRelease(KeyEvent.VK_ALT);
        // It is live, so it asks, and plays on meanwhile.
        assertConvolves(card);
        for (int key : List.of(KeyEvent.VK_LEFT, KeyEvent.VK_ENTER)) {
            keys.keyPress(key);
            keys.keyRelease(key);
        }
        assertThat(window.waitFor()).isZero();
    }
}
