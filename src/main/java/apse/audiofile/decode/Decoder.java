package apse.audiofile.decode;

import apse.audiofile.AudioInfo;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns one file into blocks of samples. */
public interface Decoder {
    AudioInfo info();

    /** The next block, which may be empty, or null where the file ends or can be followed no further. */
    @Nullable
    Block next() throws IOException;

    /** Frees what the decoder holds besides its source. */
    default void close() {}
}
