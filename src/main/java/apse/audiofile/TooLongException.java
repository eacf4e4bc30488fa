package apse.audiofile;

import java.util.Locale;

/** Audio that lasts longer than the caller allows. It can still be streamed. */
public final class TooLongException extends AudioFileException {
    private static final long serialVersionUID = 1;

    public TooLongException(AudioLocation location, double seconds, double maxSeconds) {
        super(
                location,
                String.format(
                        Locale.ROOT,
                        "it is too long: %.1f s, and the limit is %.0f s",
                        Math.ceil(10 * seconds) / 10,
                        maxSeconds));
    }
}
