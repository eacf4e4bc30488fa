package apse.audiofile;

/** Audio that lasts longer than the caller allows. It can still be streamed. */
public final class TooLongException extends AudioFileException {
    private static final long serialVersionUID = 1;

    public TooLongException(AudioLocation location, String cause) {
        super(location, cause);
    }
}
