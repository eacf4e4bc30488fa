package apse.audiofile.decode;

import java.io.IOException;

/** A decoder's refusal. The message is the cause in plain words; the reader adds the file's name. */
public final class BadAudioException extends IOException {
    private static final long serialVersionUID = 1;

    public BadAudioException(String cause) {
        super(cause);
    }

    public static BadAudioException unsupportedCodec(String codec) {
        return new BadAudioException("its codec, " + codec + ", is not supported; convert it to WAV or FLAC");
    }
}
