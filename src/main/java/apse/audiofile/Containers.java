package apse.audiofile;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Id3;
import apse.audiofile.flac.Flac;
import apse.audiofile.mp3.Mp3;
import apse.audiofile.mp4.Mp4;
import apse.audiofile.pcm.Aiff;
import apse.audiofile.pcm.Caf;
import apse.audiofile.pcm.Wav;
import apse.audiofile.pcm.Wave64;
import apse.audiofile.vorbis.Ogg;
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
            signature("OggS"), Ogg::open,
            // Photos from phones and cameras are built from the same boxes.
            signature("....ftyp(?!he[iv]|m[is]f1|avi[fs]|crx |jp2 )|\\x00...(moov|mdat|wide)"), Mp4::new);

    private static final Map<Pattern, String> UNSUPPORTED = Map.of(
            signature("\\x1A\\x45\\xDF\\xA3"), "WebM or Matroska",
            signature("RIFF....AVI "), "AVI video",
            signature("#!AMR"), "AMR",
            signature("\\xFF[\\xF1\\xF9]"), "raw AAC",
            signature("\\xFF[\\xFC\\xFD\\xF4\\xF5]"), "MPEG Layer II",
            signature("wvpk"), "WavPack",
            signature("MAC [\\x00-\\xFF][\\x0E\\x0F]"), "Monkey's Audio",
            signature("\\.snd\\x00"), "Sun AU",
            signature("\\x30\\x26\\xB2\\x75"), "Windows Media");

    /** These hold sound that even ffmpeg cannot get at. */
    private static final Map<Pattern, String> CLOSED = Map.of(
            signature("wvIR"),
                    "it is in Waves' own .wir format; convert it with a wir-to-WAV converter, or use the pack's WAV files",
            signature("7z\\xBC\\xAF\\x27\\x1C"),
                    "it is a 7z archive; unpack it, with 7-Zip for example, and open the folder",
            signature("Rar!\\x1A\\x07"), "it is a RAR archive; unpack it, with 7-Zip for example, and open the folder");

    /** A zip can hold MP3 frames near its start without being an MP3 file. */
    private static final Pattern ZIP = signature("PK[\\x03\\x05\\x07]");

    /** SOFA is one of many uses of HDF5, so its name must say so too. */
    private static final Pattern HDF5 = signature("\\x89HDF");

    private interface Opener {
        Decoder open(ByteSource source, Consumer<String> warn) throws IOException;
    }

    private Containers() {}

    /** A decoder that cannot know a file's length without decoding it may stop after {@code enoughSeconds}. */
    static Decoder open(AudioLocation location, ByteSource source, double enoughSeconds, Consumer<String> warn)
            throws IOException {
        try {
            return openOwn(location, source, warn);
        } catch (BadAudioException refusal) {
            return FfmpegDecoder.open(
                    refusal.codec().orElseThrow(() -> refusal), location, source, enoughSeconds, warn);
        }
    }

    private static Decoder openOwn(AudioLocation location, ByteSource source, Consumer<String> warn)
            throws IOException {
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
        refuseByName(location, source);
        Decoder mp3 = Mp3.find(source, warn);
        if (mp3 != null) {
            return mp3;
        } else if (tagged) {
            throw new BadAudioException("no MP3 or FLAC audio follows its ID3 tag");
        }
        throw new NotAudioException(
                location, "not a WAV, AIFF, FLAC, MP3, M4A, Ogg or other sound file that Apse knows");
    }

    private static void refuseByName(AudioLocation location, ByteSource source) throws IOException {
        String start = source.peekText(SIGNATURE_BYTES);
        String advice = match(CLOSED, source);
        if (advice != null) {
            throw new BadAudioException(advice);
        } else if (HDF5.matcher(start).lookingAt() && location.name().matches("(?is).*\\.sofa")) {
            throw new BadAudioException(
                    "it is a SOFA file, which holds many directions; export the one you want as WAV");
        } else if (ZIP.matcher(start).lookingAt()) {
            throw new NotAudioException(location, "it is a zip, not one audio file");
        }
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
