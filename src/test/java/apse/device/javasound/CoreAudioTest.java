package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Connection;
import apse.device.Connections;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.InputChannels;
import apse.device.stream.Direction;
import apse.device.stream.Rates;
import apse.testing.Eventually;
import apse.testing.VirtualCard;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls to macOS, against the stand-in library in src/test/c/core_audio.c. */
class CoreAudioTest {
    private static NativeLibrary standIn;
    private static CoreAudio coreAudio;

    @BeforeAll
    static void build(@TempDir Path folder) throws IOException, InterruptedException {
        VirtualCard.require("gcc");
        String library = folder.resolve("core_audio.so").toString();
        Process gcc = new ProcessBuilder(
                        "gcc", "-shared", "-fPIC", "-Wno-multichar", "-o", library, "src/test/c/core_audio.c")
                .inheritIO()
                .start();
        assertThat(gcc.waitFor()).isZero();
        standIn = NativeLibrary.getInstance(library);
        coreAudio = new CoreAudio(library, library);
    }

    @BeforeEach
    void reset() {
        standIn.getGlobalVariableAddress("frames").clear(16);
        standIn.getGlobalVariableAddress("failing_selector").clear(4);
        setDefaultOutput(41);
    }

    private static void setDefaultOutput(int device) {
        standIn.getGlobalVariableAddress("default_output").setInt(0, device);
    }

    private static int[] frames() {
        return standIn.getGlobalVariableAddress("frames").getIntArray(0, 4);
    }

    @Test
    void theDefaultDevicesGetTheNearestSizeThatTheyAllow() {
        coreAudio.setBufferSize("Default Audio Device", Direction.INPUT, 2048);
        coreAudio.setBufferSize("Default Audio Device", Direction.OUTPUT, 64);

        assertThat(frames()).containsExactly(1024, 96, 0, 0);
    }

    @Test
    void headphonesThatBecomeTheDefaultOutputGetTheBufferTooButMoveNoNamedDevice() {
        FakeSystem system = FakeSystem.threaded();
        system.coreAudio = coreAudio;
        BooleanSupplier namedHasMoved = coreAudio.watchDefaultOutput("Speakers");
        try (Connection connection =
                Connections.over(system::driver).create(rate -> (left, right, frames) -> {}, status -> {})) {
            connection.open(new DeviceRequest(Backend.JAVA_SOUND, null, null, InputChannels.STEREO, 48_000, 128));
            Eventually.holds("it runs", () -> connection.status().state() == DeviceStatus.State.RUNNING);
            assertThat(frames()).containsExactly(128, 128, 0, 0);

            setDefaultOutput(43);

            Eventually.holds("the lines are opened again", () -> system.inputsOpened.get() == 2);
            assertThat(frames()).containsExactly(128, 128, 0, 128);
            assertThat(namedHasMoved.getAsBoolean()).isFalse();
        }
    }

    @Test
    void aNamedDeviceIsSetInBothItsDirections() {
        coreAudio.setBufferSize("Zoë's headset", Direction.OUTPUT, 128);

        assertThat(frames()).containsExactly(0, 0, 128, 128);
        assertThat(standIn.getGlobalVariableAddress("strings_held").getInt(0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev#", "lnam", "dOut", "fsz#", "fsiz"})
    void aCallThatFailsChangesNothing(String selector) {
        standIn.getGlobalVariableAddress("failing_selector").setInt(0, CoreAudio.code(selector));

        coreAudio.setBufferSize("Default Audio Device", Direction.OUTPUT, 128);
        new CoreAudio("no-such-library", "no-such-library").setBufferSize("Speakers", Direction.OUTPUT, 128);

        assertThat(frames()).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"47999, 48000", "48003.2, 48000", "44099.4, 44100", "191990, 192000", "47952, 47952", "-1, -1"})
    void aMeasuredRateBecomesTheStandardOne(double measured, int standard) {
        assertThat(Rates.standard(measured)).isEqualTo(standard);
    }
}
