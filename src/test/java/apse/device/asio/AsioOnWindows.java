package apse.device.asio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.cli.Main;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.DeviceStatus.State;
import apse.device.InputChannels;
import apse.device.OnWindows.Played;
import apse.device.OnWindows.StandIn;
import apse.device.OutputChannels;
import apse.device.stream.DeviceException;
import apse.testing.Eventually;
import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.WinReg;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ASIO back end against src/test/c/asio_driver.c. It writes to the registry, so it is only for a Wine made for it. */
class AsioOnWindows {
    private static final StandIn DRIVER = StandIn.named("asio_driver");
    /** Wine calls its sound device "default", so this driver seems to have its interface plugged in. */
    private static final String NAME = "Default Test ASIO";

    private static final String ID = "{7A1B3C52-64D0-4E0B-9A55-0C3E8F21D6B4}";
    private static final int RESET = 3;
    private static final int RESYNC = 5;
    private static final int LATENCIES_CHANGED = 6;
    private static final int OVERLOAD = 15;

    @BeforeAll
    static void install() {
        install(NAME, ID, DRIVER.file());
        register("SOFTWARE\\ASIO\\Absent Files", "CLSID", "{7A1B3C52-64D0-4E0B-9A55-0C3E8F21D6B5}");
        register("SOFTWARE\\ASIO\\Broken Entry", "CLSID", "nonsense");
    }

    @AfterAll
    static void uninstall() {
        List.of(NAME, "Absent Files", "Broken Entry").forEach(AsioOnWindows::uninstall);
    }

    static void install(String name, String id, Path file) {
        register("SOFTWARE\\ASIO\\" + name, "CLSID", id);
        register("SOFTWARE\\Classes\\CLSID\\" + id + "\\InprocServer32", "", file.toString());
        register("SOFTWARE\\Classes\\CLSID\\" + id + "\\InprocServer32", "ThreadingModel", "Apartment");
    }

    static void uninstall(String name) {
        Advapi32Util.registryDeleteKey(WinReg.HKEY_LOCAL_MACHINE, "SOFTWARE\\ASIO\\" + name);
    }

    private static void register(String key, String name, String value) {
        Advapi32Util.registryCreateKey(WinReg.HKEY_LOCAL_MACHINE, key);
        Advapi32Util.registrySetStringValue(WinReg.HKEY_LOCAL_MACHINE, key, name, value);
    }

    @BeforeEach
    void behave() {
        DRIVER.reset();
        // Forgets an earlier test's crash.
        Drivers.marks().loading(new InstalledDriver(NAME, ID));
        Drivers.marks().unloaded(new InstalledDriver(NAME, ID), false);
    }

    @AfterEach
    void theDriverWasUsedByItsRules() {
        Eventually.holds("the driver is let go", () -> DRIVER.get("instances") == 0);
        assertThat(DRIVER.get("breaches"))
                .as("calls from the wrong thread or in the wrong order")
                .isZero();
    }

    private static DeviceRequest request(int rate, int buffer) {
        return new DeviceRequest(Backend.ASIO, null, NAME, InputChannels.STEREO, rate, buffer);
    }

    private static Played play(DeviceRequest request) {
        return new Played(request, (left, right, frames) -> {
            for (int i = 0; i < frames; i++) {
                right[i] *= -2;
            }
        });
    }

    private static Played play() {
        return play(request(DeviceRequest.AUTO, DeviceRequest.AUTO));
    }

    /** The inputs are at 1/8, 2/8, 3/8 and 4/8. A sample's delay would show as an error of about -4 dB. */
    private static void assertOutputs(Played played, double errorDb, double... gains) {
        played.awaitBlocks(30);
        double most = Math.pow(10, errorDb / 20);
        assertThat(DRIVER.address("gain").getDoubleArray(0, 4)).containsExactly(gains, within(most));
        assertThat(DRIVER.address("error").getDoubleArray(0, 4)).containsExactly(new double[4], within(most));
    }

    private static void assertPlays(Played played) {
        assertOutputs(played, -130, 0.125, -0.5, 0, 0);
    }

    @Test
    void chosenDriversAreListedWithTheirChannelsAndTheirTrouble() {
        assertThat(Backend.ASIO.examine(request(0, 0))).isEmpty();
        assertThat(Backend.ASIO.examine(new DeviceRequest(Backend.ASIO, null, "Absent", InputChannels.STEREO, 0, 0)))
                .isPresent();
        DeviceList list = Backend.ASIO.devices();

        assertThat(list.outputs()).extracting(Device::name).containsExactly(NAME, "Absent Files");
        assertThat(list.inputs().get(0).channelNames()).containsExactly("Mic 1", "Mic 2", "Mic 3", "Mic 4");
        assertThat(Backend.ASIO.problem()).get().asString().contains("\"Absent Files\" cannot be loaded");
    }

    @Test
    void itIsOfferedWithoutLoadingADriver() {
        assertThat(Backend.fasterAtHand()).contains(Backend.ASIO);
        assertThat(DRIVER.get("loads")).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "0,-84", "1,-130", "2,-130", "3,-130", "4,-130", "8,-84", "11,-130", "16,-84", "17,-130", "18,-130", "19,-130",
        "20,-130", "24,-84", "25,-96", "26,-108", "27,-130"
    })
    void eachSampleTypeComesOutInTheSameCallback(int type, double errorDb) {
        DRIVER.set("sample_type", type);
        try (Played played = play()) {
            played.await(State.RUNNING);
            assertOutputs(played, errorDb, 0.125, -0.5, 0, 0);
        }
    }

    @Test
    void theChosenChannelsAreUsedAndOneOutputGetsTheMean() {
        try (Played played = play(new DeviceRequest(
                Backend.ASIO, "test", null, new InputChannels(2, 2), 0, 2048, new OutputChannels(3, 1)))) {
            played.await(State.RUNNING);
            assertOutputs(played, -130, 0, 0, 0, (0.375 - 1) / 2);
        }
    }

    @Test
    void autoTakesTheDriversOwnSettingsAndTheCallbackAllocatesNothing() {
        DRIVER.set("rate", 44_100);
        DRIVER.set("resets_on_new_buffers", 1);
        try (Played played = play()) {
            assertThat(played.await(State.RUNNING)).isEqualTo(new DeviceStatus(State.RUNNING, "", 44_100, 256, 552));
            assertThat(played.allocatedBytes()).isZero();
            assertThat(DRIVER.get("readies")).isGreaterThanOrEqualTo(500);
            assertThat(DRIVER.get("loads")).isOne();
        }
    }

    @Test
    void theRateAndTheNearestBufferAreSet() {
        try (Played played = play(request(96_000, 100))) {
            DeviceStatus status = played.await(State.RUNNING);
            assertThat(List.of(status.rate(), status.bufferFrames(), DRIVER.get("rate")))
                    .containsExactly(96_000, 128, 96_000);
        }
    }

    @Test
    void whatTheDriverWillNotChangeIsFollowedAndSaid() {
        DRIVER.set("rate_is_locked", 1);
        DRIVER.set("only_preferred", 1);
        try (Played played = play(request(96_000, 64))) {
            assertThat(played.await(State.RUNNING).message())
                    .endsWith("sets the rate to 48000 Hz and the buffer to 256 frames.");
        }
    }

    @Test
    void aResetLoadsTheDriverAgainWithItsNewBuffer() {
        try (Played played = play()) {
            played.await(State.RUNNING);
            DRIVER.set("preferred", 64);
            DRIVER.set("message_to_send", RESET);

            played.await(status -> status.bufferFrames() == 64);
            assertThat(DRIVER.get("loads")).isEqualTo(2);
            assertPlays(played);
        }
    }

    @Test
    void aResyncRestartsItAndNewLatenciesAndOverloadsAreTakenIn() {
        try (Played played = play()) {
            played.await(State.RUNNING);
            DRIVER.set("message_to_send", RESYNC);
            Eventually.holds("a second start", () -> DRIVER.get("starts") == 2);
            assertPlays(played);

            DRIVER.set("output_latency", 1000);
            DRIVER.set("message_to_send", LATENCIES_CHANGED);
            played.await(status -> status.roundTripFrames() == 1512);

            long before = played.connection().dropouts();
            DRIVER.set("message_to_send", OVERLOAD);
            Eventually.holds("a dropout", () -> played.connection().dropouts() > before);
            assertThat(DRIVER.get("loads")).isOne();
        }
    }

    @Test
    void aRateThatTheInterfaceChangesToIsFollowed() {
        try (Played played = play(request(48_000, DeviceRequest.AUTO))) {
            played.await(State.RUNNING);
            DRIVER.set("rate_to_announce", 88_200);

            assertThat(played.await(status -> status.rate() == 88_200).message())
                    .contains("sets the rate to 88200 Hz");
            assertPlays(played);
        }
    }

    @Test
    void theSoundComesBackWithTheInterface() {
        try (Played played = play()) {
            played.await(State.RUNNING);
            DRIVER.set("unplugged", 1);
            assertThat(played.await(State.FAILED).message()).contains(NAME, "has stopped", "unplugged");
            played.await(status -> status.message().contains("cannot be opened"));

            DRIVER.set("unplugged", 0);
            played.await(State.RUNNING);
            assertPlays(played);
        }
    }

    @Test
    void thePanelKeepsTheSoundAndItsChangeComesWhenItCloses() throws DeviceException {
        try (Played played = play()) {
            played.await(State.RUNNING);
            Backend.ASIO.showPanel(request(0, 0));
            Eventually.holds("the panel", () -> DRIVER.get("panels") == 1);
            DRIVER.set("preferred", 512);
            DRIVER.set("message_to_send", RESET);
            played.await(status -> status.message().startsWith("Close the driver's panel"));
            assertPlays(played);

            DRIVER.set("panel_is_open", 0);
            played.await(status -> status.bufferFrames() == 512);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"busy|another program may be using it. It says: Device in use", "hangs_in_init|does not answer"})
    void aDriverThatWillNotOpenIsNamedAndWaitedFor(String fault, String said) {
        DRIVER.set(fault, 1);
        try (Played played = play()) {
            assertThat(played.await(State.FAILED).message()).contains(NAME, said);

            DRIVER.set(fault, 0);
            played.await(State.RUNNING);
            assertPlays(played);
        }
    }

    @Test
    void aDriverThatHangsInStopIsLeftBehind() {
        try (Played played = play()) {
            played.await(State.RUNNING);
            DRIVER.set("hangs_in_stop", 1);
            played.connection().release();
            played.await(State.CLOSED);

            played.connection().open(request(0, 0));
            assertThat(played.await(State.FAILED).message()).contains("does not answer");
            DRIVER.set("hangs_in_stop", 0);
            played.await(State.RUNNING);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Ghost||\"Ghost\" is not installed",
                "Absent||cannot be loaded",
                "Absent|Test|one driver for input and output"
            })
    void aWrongChoiceIsNamed(String output, String input, String said) {
        try (Played played = play(new DeviceRequest(Backend.ASIO, input, output, InputChannels.STEREO, 0, 0))) {
            assertThat(played.await(State.FAILED).message()).contains(said);
        }
    }

    @Test
    void aDriverThatFaultsInACallIsNotTriedAgain() {
        DRIVER.set("faults_in_init", 8);
        try (Played played = play()) {
            played.await(status -> status.message().endsWith("has crashed. Update it, or use WASAPI"));
            assertThat(DRIVER.get("loads")).isOne();
            assertThat(Backend.fasterAtHand()).contains(Backend.WASAPI);
        }
        DRIVER.set("instances", 0);
    }

    @Test
    void afterADriverHasEndedTheProcessItIsOpenedOnlyByName() throws IOException, InterruptedException {
        apse(true, 77, "live", "--backend", "asio", "--seconds", "100");

        assertThat(apse(false, 1, "live", "--backend", "asio"))
                .contains(NAME + "\" was open when Apse last ended suddenly", "choose it by name");
        assertThat(apse(false, 0, "live", "--backend", "asio", "--output", NAME, "--seconds", "1"))
                .contains("Playing")
                .doesNotContain("suddenly");
    }

    private static String apse(boolean driverKills, int exit, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java.exe").toString(),
                "@" + DRIVER.file().resolveSibling("jvm.options"),
                "-Dapse.home=.",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        if (driverKills) {
            builder.environment().put("APSE_TEST_DRIVER_KILLS", "1");
        }
        Process child = builder.start();
        String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(said).isEqualTo(exit);
        return said;
    }
}
