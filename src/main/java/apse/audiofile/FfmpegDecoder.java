package apse.audiofile;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.pcm.Wav;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that {@link Ffmpeg} has decoded into a temporary WAV, which goes when this is closed. */
final class FfmpegDecoder implements Decoder {
    private static final Pattern DURATION =
            Pattern.compile("(?m)^\\[info] {3}Duration: (\\d{1,6}):(\\d\\d):(\\d\\d\\.\\d+)");
    private static final Pattern COMPLAINT = Pattern.compile("(?m)^(\\[.*] )?\\[(error|fatal)]");
    private static final int LOG_BYTES = 1 << 16;

    /** ffmpeg cannot look into a zip, so an entry is copied out, up to this size. */
    private static final long LARGEST_COPY_BYTES = 1L << 30;

    private final ByteSource wav;
    private final Decoder samples;
    private final AudioInfo info;
    private final Path folder;

    private FfmpegDecoder(Path folder, ByteSource wav, Decoder samples, AudioInfo info) {
        this.folder = folder;
        this.wav = wav;
        this.samples = samples;
        this.info = info;
    }

    /** Of a file that lasts over {@code enoughSeconds}, only so much is decoded, and its length is ffmpeg's estimate. */
    static Decoder open(
            String codec, AudioLocation location, ByteSource source, double enoughSeconds, Consumer<String> warn)
            throws IOException {
        Ffmpeg ffmpeg = Ffmpeg.find()
                .orElseThrow(() -> new BadAudioException(
                        "it takes ffmpeg to open " + codec + "; install ffmpeg, or convert the file to WAV or FLAC"));
        Path folder = Files.createTempDirectory(
                "apse-ffmpeg-" + ProcessHandle.current().pid() + "-");
        ByteSource wav = null;
        try {
            Path output = folder.resolve("out.wav");
            boolean converted = ffmpeg.convert(
                    readable(location, source, folder), enoughSeconds + 1, output, folder.resolve("log"));
            String log = new String(
                    AudioFiles.bytes(AudioLocation.of(folder.resolve("log")), LOG_BYTES), StandardCharsets.ISO_8859_1);
            if (!converted) {
                throw new BadAudioException(failure(codec, log));
            } else if (COMPLAINT.matcher(log).find()) {
                warn.accept("ffmpeg found it cut short or damaged; some of its sound may be missing");
            }
            wav = ByteSource.of(output);
            Decoder samples = Wav.open(wav, warn);
            return new FfmpegDecoder(folder, wav, samples, described(samples.info(), codec, enoughSeconds, log));
        } catch (IOException | RuntimeException problem) {
            if (wav != null) {
                wav.close();
            }
            remove(folder);
            throw problem;
        }
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        return samples.next();
    }

    @Override
    public void close() {
        wav.close();
        remove(folder);
    }

    private static String failure(String codec, String log) {
        if (log.contains("matches no streams")) {
            return "it has no sound track";
        } else if (log.contains("No space left")) {
            return "the disk for temporary files is full";
        }
        return "neither Apse nor ffmpeg could decode it (" + codec
                + "); if it is not damaged, convert it to WAV or FLAC";
    }

    private static AudioInfo described(AudioInfo wav, String codec, double enoughSeconds, String log) {
        long frames = wav.frames();
        Matcher stated = DURATION.matcher(log);
        if (wav.seconds() > enoughSeconds && stated.find()) {
            double minutes = 60.0 * Integer.parseInt(stated.group(1)) + Integer.parseInt(stated.group(2));
            frames = Math.max(frames, Math.round((60 * minutes + Double.parseDouble(stated.group(3))) * wav.rate()));
        }
        return new AudioInfo(codec + ", through ffmpeg", wav.rate(), wav.channels(), frames, wav.channelMask(), false);
    }

    /** The file itself, or a copy if it is in a zip or its name cannot be passed to a program. */
    private static Path readable(AudioLocation location, ByteSource source, Path folder) throws IOException {
        if (location.entry() == null && location.file().toFile().exists()) {
            return location.file();
        } else if (source.length() > LARGEST_COPY_BYTES) {
            throw new BadAudioException("it is too large to be read inside a zip; unpack it first");
        }
        source.seek(0);
        try (OutputStream copy = Files.newOutputStream(folder.resolve("in"))) {
            for (byte[] part = source.readUpTo(1 << 16); part.length > 0; part = source.readUpTo(1 << 16)) {
                copy.write(part);
            }
        }
        return folder.resolve("in");
    }

    private static void remove(Path folder) {
        try {
            for (String name : List.of("in", "out.wav", "log", "")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException held) {
            // The system clears its temporary files in the end.
        }
    }
}
