package apse.audiofile.decode;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A decoder's refusal. The message is the cause in plain words; the reader adds the file's name. */
public final class BadAudioException extends IOException {
    private static final long serialVersionUID = 1;

    private final @Nullable String codec;

    public BadAudioException(String cause) {
        this(cause, null);
    }

    private BadAudioException(String cause, @Nullable String codec) {
        super(cause);
        this.codec = codec;
    }

    public static BadAudioException unsupportedCodec(String codec) {
        return new BadAudioException("its codec, " + codec + ", is not supported; convert it to WAV or FLAC", codec);
    }

    /** The name of the codec, if nothing is wrong with the file but that Apse cannot decode it. */
    public Optional<String> codec() {
        return Optional.ofNullable(codec);
    }
}
