package apse.device;

import apse.device.asio.AsioDriver;
import apse.device.jack.JackDriver;
import apse.device.javasound.JavaSoundDriver;
import apse.device.pipewire.PipeWire;
import apse.device.stream.DeviceException;
import apse.device.stream.Driver;
import apse.device.stream.Unavailable;
import apse.device.wasapi.WasapiDriver;
import com.sun.jna.Platform;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A way to reach the sound card. */
public enum Backend {
    JAVA_SOUND("javasound", "Java Sound"),
    JACK("jack", "JACK"),
    PIPEWIRE("pipewire", "PipeWire"),
    ASIO("asio", "ASIO"),
    WASAPI("wasapi", "WASAPI"),
    /** No other program can use the devices meanwhile. */
    WASAPI_EXCLUSIVE("wasapi-exclusive", "WASAPI exclusive");

    private final String id;
    private final String title;

    Backend(String id, String title) {
        this.id = id;
        this.title = title;
    }

    /** The name on the command line and in settings. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public static Optional<Backend> byId(String id) {
        return Arrays.stream(values())
                .filter(backend -> backend.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** The back ends whose libraries are installed. The first call loads native code. */
    public static List<Backend> available() {
        return Arrays.stream(values()).filter(Backend::isInstalled).toList();
    }

    /** The best sound system that is faster than Java Sound and has an output now. Asks the system, which blocks. */
    public static Optional<Backend> fasterAtHand() {
        return Stream.of(JACK, PIPEWIRE, ASIO, WASAPI).filter(Backend::isAtHand).findFirst();
    }

    private boolean isAtHand() {
        if (!isInstalled() || (this == JACK && JackDriver.isPipeWire())) {
            return false;
        }
        return this == ASIO ? AsioDriver.isAtHand() : !devices().outputs().isEmpty();
    }

    /** Tells, once, of each driver that may have ended Apse's last run. Blocks. */
    public static List<String> crashNews() {
        return ASIO.suitsThisSystem() ? AsioDriver.crashNews() : List.of();
    }

    /** Whether one driver serves both directions, and has a settings window of its own. */
    public boolean hasOwnDrivers() {
        return this == ASIO;
    }

    /** Opens that window for the driver that the request means. Blocks while the driver loads. */
    public void showPanel(DeviceRequest request) throws DeviceException {
        driver().showPanel(request);
    }

    /**
     * Loads the ASIO driver that the request means, so that {@link #devices} knows its channels: listing loads none.
     * Blocks. Returns why it could not.
     */
    public Optional<String> examine(DeviceRequest request) {
        try {
            if (hasOwnDrivers()) {
                driver().examine(request);
            }
            return Optional.empty();
        } catch (DeviceException e) {
            return Optional.of(e.reason());
        }
    }

    /** Whether programs are linked port to port on it, so that Apse has a MIDI port there. */
    public boolean hasPatchbay() {
        return this == JACK || this == PIPEWIRE;
    }

    /** Whether it exists for this operating system at all, installed or not. */
    public boolean suitsThisSystem() {
        return switch (this) {
            case JAVA_SOUND, JACK -> true;
            case PIPEWIRE -> Platform.isLinux();
            case ASIO, WASAPI, WASAPI_EXCLUSIVE -> Platform.isWindows() && Platform.is64Bit();
        };
    }

    /** Why it cannot be used now, or not fully, with the remedy. Asks the system, which blocks. */
    public Optional<String> problem() {
        return driver().problem();
    }

    /** Asks the system afresh, which blocks. Never starts a sound server. */
    public DeviceList devices() {
        return driver().devices();
    }

    private boolean isInstalled() {
        return switch (this) {
            case JAVA_SOUND -> true;
            case JACK -> JackDriver.isInstalled();
            case PIPEWIRE -> PipeWire.isInstalled();
            case ASIO -> suitsThisSystem() && AsioDriver.isInstalled();
            case WASAPI, WASAPI_EXCLUSIVE -> suitsThisSystem();
        };
    }

    Driver driver() {
        if (!suitsThisSystem()) {
            return new Unavailable(title + " does not exist on this operating system");
        }
        return switch (this) {
            case JAVA_SOUND -> new JavaSoundDriver();
            case JACK -> new JackDriver();
            case PIPEWIRE -> PipeWire.driver();
            case ASIO -> new AsioDriver();
            case WASAPI, WASAPI_EXCLUSIVE -> new WasapiDriver(this == WASAPI_EXCLUSIVE);
        };
    }
}
