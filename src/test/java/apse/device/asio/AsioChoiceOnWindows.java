package apse.device.asio;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus.State;
import apse.device.InputChannels;
import apse.device.OnWindows.Played;
import apse.device.OnWindows.StandIn;
import apse.device.stream.DeviceException;
import apse.testing.Eventually;
import com.sun.jna.platform.win32.Kernel32;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several copies of the test driver under the names of real ones. Wine calls its one sound device "default". */
class AsioChoiceOnWindows {
    private static final DeviceRequest UNNAMED =
            new DeviceRequest(Backend.ASIO, null, null, InputChannels.STEREO, 0, 0);

    private final Map<String, String> copies = new LinkedHashMap<>();

    private String installUnloaded(String name) throws IOException {
        String id = UUID.randomUUID().toString();
        Path original = StandIn.named("asio_driver").file();
        AsioOnWindows.install(name, "{" + id + "}", Files.copy(original, original.resolveSibling(id + ".dll")));
        copies.put(name, id);
        return id;
    }

    private StandIn install(String name) throws IOException {
        return StandIn.named(installUnloaded(name));
    }

    @AfterEach
    void uninstall() {
        copies.keySet().forEach(AsioOnWindows::uninstall);
    }

    private static Played play() {
        return new Played(UNNAMED, (left, right, frames) -> {});
    }

    @ParameterizedTest
    @ValueSource(strings = {"unplugged", "has_no_channels", "refuses_start"})
    void theFirstThatOpensIsKeptAndNoOtherTakesOverFromIt(String fault) throws IOException, DeviceException {
        StandIn universal = install("ASIO4ALL v2");
        StandIn wrong = install("Default Thunderbolt ASIO");
        StandIn right = install("Default USB ASIO");
        wrong.set(fault, 1);
        try (Played played = play()) {
            assertThat(played.await(status -> status.state() != State.OPENING && status.state() != State.CLOSED))
                    .matches(status ->
                            status.state() == State.RUNNING && status.message().isEmpty());
            played.awaitBlocks(30);
            assertThat(right.get("cycles")).isPositive();

            Backend.ASIO.showPanel(UNNAMED);
            Eventually.holds("its panel shows", () -> right.get("panels") == 1);
            right.set("panel_is_open", 0);

            right.set("unplugged", 1);
            played.await(status -> status.message().contains("USB ASIO\" cannot be opened"));
            assertThat(wrong.get("loads")).isOne();
            assertThat(universal.get("loads")).isZero();
        }
    }

    @Test
    void aLesserDriverPlaysWithAWordAndAWrapperIsNeverTried() throws IOException {
        StandIn wrapper = install("JackRouter");
        StandIn builtIn = install("Realtek ASIO");
        install("Default USB ASIO").set("busy", 1);
        try (Played played = play()) {
            assertThat(played.await(State.RUNNING).message())
                    .contains("\"Default USB ASIO\" cannot be opened", "Apse uses \"Realtek ASIO\" instead");
            assertThat(builtIn.get("cycles")).isPositive();
            assertThat(wrapper.get("loads")).isZero();
        }
    }

    @Test
    void listingLoadsNoDriver() throws IOException {
        String forgotten = installUnloaded("Forgotten ASIO");
        StandIn hanging = install("Hanging ASIO");
        hanging.set("hangs_in_init", 1);

        assertThat(Backend.ASIO.devices().outputs())
                .extracting(Device::name)
                .containsExactly("Forgotten ASIO", "Hanging ASIO");
        assertThat(Backend.ASIO.problem()).isEmpty();

        assertThat(hanging.get("loads")).isZero();
        assertThat(Kernel32.INSTANCE.GetModuleHandle(forgotten + ".dll")).isNull();
    }

    @Test
    void aDriversCodeStaysInMemoryForAnyThreadThatItLeavesBehind() throws IOException {
        String library = installUnloaded("Default USB ASIO") + ".dll";
        try (Played played = play()) {
            played.await(State.RUNNING);
        }
        assertThat(Kernel32.INSTANCE.GetModuleHandle(library)).isNotNull();
    }
}
