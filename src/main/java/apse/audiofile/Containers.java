package apse.audiofile;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Id3;
import apse.audiofile.flac.Flac;
import apse.audiofile.mp3.Mp3;
import apse.audiofile.pcm.Aiff;
import apse.audiofile.pcm.Caf;
import apse.audiofile.pcm.Wav;
import apse.audiofile.pcm.Wave64;
import apse.audiofile.vorbis.Vorbis;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the decoder by a file's first bytes, whatever its name. */
final class Containers {
    private static final int SIGNATURE_BYTES = 16;

    private static final Map<Pattern, Opener> SUPPORTED = Map.of(
            signature("(RIFF|RIFX|RF64|BW64)....WAVE"), Wav::open,
            signature("riff\\x2E\\x91"), Wave64::open,
            signature("FORM....AIF[FC]"), Aiff::open,
            signature("caff\\x00"), Caf::open,
            signature("OggS"), Vorbis::new);

    private static final Map<Pattern, String> UNSUPPORTED = Map.of(
            signature("....ftyp(M4[AB]|mp4|isom)"), "MP4 (AAC or Apple Lossless)",
            signature("\\xFF[\\xF1\\xF9]"), "AAC",
            signature("\\xFF[\\xFC\\xFD\\xF4\\xF5]"), "MPEG Layer II",
            signature("wvpk"), "WavPack",
            signature("MAC [\\x00-\\xFF][\\x0E\\x0F]"), "Monkey's Audio",
            signature("\\.snd\\x00"), "Sun AU",
            signature("\\x30\\x26\\xB2\\x75"), "Windows Media");

    /** These can hold MP3 frames near their start without being MP3 files. */
    private static final Map<Pattern, String> WRAPPERS = Map.of(
            signature("PK[\\x03\\x05\\x07]"), "it is a zip, not one audio file",
            signature("\\x1A\\x45\\xDF\\xA3|RIFF....AVI "), "it is a video container, not an audio file");

    private interface Opener {
        Decoder open(ByteSource source, Consumer<String> warn) throws IOException;
    }

    private Containers() {}

    static Decoder open(AudioLocation location, ByteSource source, Consumer<String> warn) throws IOException {
        if (source.length() == 0) {
            throw new NotAudioException(location, "the file is empty");
        }
        Opener opener = match(SUPPORTED, source);
        if (opener != null) {
            return opener.open(source, warn);
        }
        boolean tagged = skipId3Tags(source);
        if (source.peekText(4).equals("fLaC")) {
            return new Flac(source, warn);
        }
        String codec = match(UNSUPPORTED, source);
        if (codec != null) {
            throw BadAudioException.unsupportedCodec(codec);
        }
        String wrapper = match(WRAPPERS, source);
        Decoder mp3 = wrapper == null ? Mp3.find(source, warn) : null;
        if (mp3 != null) {
            return mp3;
        } else if (tagged) {
            throw new BadAudioException("no MP3 or FLAC audio follows its ID3 tag");
        }
        throw new NotAudioException(
                location, wrapper != null ? wrapper : "not a WAV, Wave64, AIFF, CAF, FLAC, Ogg Vorbis or MP3 file");
    }

    private static boolean skipId3Tags(ByteSource source) throws IOException {
        while (Id3.opens(source.peekText(4))) {
            long start = source.position();
            source.seek(start + Id3.length(source.fields(Id3.HEADER_BYTES, ByteOrder.BIG_ENDIAN)));
        }
        return source.position() > 0;
    }

    private static <T> @Nullable T match(Map<Pattern, T> signatures, ByteSource source) throws IOException {
        String start = source.peekText(SIGNATURE_BYTES);
        for (Map.Entry<Pattern, T> signature : signatures.entrySet()) {
            if (signature.getKey().matcher(start).lookingAt()) {
                return signature.getValue();
            }
        }
        return null;
    }

    private static Pattern signature(String bytes) {
        return Pattern.compile(bytes, Pattern.DOTALL);
    }
}
