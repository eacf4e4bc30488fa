package apse.audiofile;

/** A file that holds something else, as opposed to audio that is damaged or in an unsupported codec. */
public final class NotAudioException extends AudioFileException {
    private static final long serialVersionUID = 1;

    NotAudioException(AudioLocation location, String cause) {
        super(location, cause);
    }
}
