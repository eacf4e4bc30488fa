package apse.audiofile;

import java.io.IOException;

/** Audio that cannot be used. The message is one line, fit to show: "name.wav: cause in plain words". */
public class AudioFileException extends IOException {
    private static final long serialVersionUID = 1;

    private final transient AudioLocation location;
    private final String reason;

    public AudioFileException(AudioLocation location, String cause) {
        super(FileProblems.printable(location.name() + ": " + cause));
        this.location = location;
        this.reason = FileProblems.printable(cause);
    }

    public AudioLocation location() {
        return location;
    }

    /** The message without the name. */
    public String reason() {
        return reason;
    }
}
