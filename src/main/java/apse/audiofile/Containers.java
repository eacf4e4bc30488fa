package apse.audiofile;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.pcm.Aiff;
import apse.audiofile.pcm.Caf;
import apse.audiofile.pcm.Wav;
import apse.audiofile.pcm.Wave64;
import java.io.IOException;
import java.util.function.Consumer;

/** Chooses the decoder by a file's first bytes, whatever its name. */
final class Containers {
    private Containers() {}

    static Decoder open(AudioLocation location, ByteSource source, Consumer<String> warn) throws IOException {
        String start = source.peekText(12);
        if (start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE")) {
            return Wav.open(source, warn);
        } else if (start.startsWith("riff.")) {
            return Wave64.open(source, warn);
        } else if (start.matches("(?s)FORM....AIF[FC]")) {
            return Aiff.open(source, warn);
        } else if (start.startsWith("caff\0")) {
            return Caf.open(source, warn);
        }
        throw new NotAudioException(location, start.isEmpty() ? "the file is empty" : "not an audio file");
    }
}
