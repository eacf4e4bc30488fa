package apse.device;

import apse.device.jack.JackDriver;
import apse.device.javasound.JavaSoundDriver;
import apse.device.stream.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A way to reach the sound card. */
public enum Backend {
    JAVA_SOUND("javasound", "Java Sound"),
    JACK("jack", "JACK");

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
        return JackDriver.isInstalled() ? List.of(JAVA_SOUND, JACK) : List.of(JAVA_SOUND);
    }

    /** Asks the system afresh, which blocks. Never starts a sound server. */
    public DeviceList devices() {
        return driver().devices();
    }

    Driver driver() {
        return this == JACK ? new JackDriver() : new JavaSoundDriver();
    }
}
