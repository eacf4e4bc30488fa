package apse.app.state;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;

/** Where Apse finds what it ships with, and keeps what the musician makes. */
public record Folders(Path bundled, Path config, Path data, Path logs) {
    private static final String FIRST_IMPULSE = "Cathedral.wav";

    public Folders(Path bundled, Path config, Path data) {
        this(bundled, config, data, data.resolve("Logs"));
    }

    /** The usual folders of this system. The launchers name the folder that holds {@code impulses} in a property. */
    public static Folders ofThisUser() {
        Path home =
                Path.of(System.getProperty("apse.home", "")).toAbsolutePath().normalize();
        return UsualFolders.ofThisUser(home.resolve("impulses"));
    }

    public Path log() {
        return logs.resolve("apse.log");
    }

    public Path presets() {
        return config.resolve("presets");
    }

    public Path factoryPresets() {
        return bundled.resolve("presets");
    }

    public Path setLists() {
        return config.resolve("setlists");
    }

    /** The zips of set lists that came from elsewhere. Their impulse responses are played from there. */
    public Path imported() {
        return data.resolve("Imported");
    }

    /** The spaces that have been downloaded. */
    public Path rooms() {
        return data.resolve("Rooms");
    }

    public Path captures() {
        return data.resolve("Captures");
    }

    public Path grabs() {
        return data.resolve("Grabs");
    }

    public Path recordings() {
        return data.resolve("Recordings");
    }

    /** What plays at first start. */
    public Sound firstSound() {
        return new Sound(Patch.of(AudioLocation.of(bundled.resolve(FIRST_IMPULSE))), Mix.DEFAULT);
    }
}
