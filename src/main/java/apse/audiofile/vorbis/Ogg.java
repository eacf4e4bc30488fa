package apse.audiofile.vorbis;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import java.io.IOException;
import java.util.function.Consumer;

/** Chooses the decoder for an Ogg file. */
public final class Ogg {
    private Ogg() {}

    public static Decoder open(ByteSource source, Consumer<String> warn) throws IOException {
        return new OggStream(source).isOpus() ? new Opus(source, warn) : new Vorbis(source, warn);
    }
}
