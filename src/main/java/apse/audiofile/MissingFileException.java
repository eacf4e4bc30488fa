package apse.audiofile;

/** Nothing is at the location: it was moved, renamed or deleted. */
public final class MissingFileException extends AudioFileException {
    private static final long serialVersionUID = 1;

    public MissingFileException(AudioLocation location, String cause) {
        super(location, cause);
    }
}
