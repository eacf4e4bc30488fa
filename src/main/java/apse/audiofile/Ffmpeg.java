package apse.audiofile;

import apse.audiofile.decode.BadAudioException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the user's own ffmpeg, to turn a file that Apse cannot decode into a WAV. */
final class Ffmpeg {
    /** The system property that names the program, in place of a search. Empty means none. */
    static final String PROPERTY = "apse.ffmpeg";

    /** A Mac app that is started from the Finder does not get Homebrew's folders on its PATH. */
    private static final List<String> USUAL_FOLDERS = List.of("/opt/homebrew/bin", "/usr/local/bin");

    /** Only kinds of file that hold their own sound: a playlist could make ffmpeg open other files. */
    private static final String CONTAINERS = "aac,aiff,amr,ape,asf,au,avi,caf,matroska,mov,mp3,ogg,w64,wav,wv";

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final long POLL_MILLIS = 50;

    private final Path program;

    private Ffmpeg(Path program) {
        this.program = program;
    }

    static Optional<Ffmpeg> find() {
        String named = System.getProperty(PROPERTY);
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        Stream<File> candidates = named != null
                ? Stream.of(new File(named))
                : Stream.concat(Pattern.compile(File.pathSeparator).splitAsStream(path), USUAL_FOLDERS.stream())
                        .filter(folder -> new File(folder).isAbsolute())
                        .flatMap(folder -> Stream.of(new File(folder, "ffmpeg"), new File(folder, "ffmpeg.exe")));
        return candidates
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> new Ffmpeg(file.toPath()));
    }

    /**
     * Writes the first {@code seconds} of the first sound track, and tells whether that went well. Each line of the log
     * has its level, as in "[error]".
     */
    boolean convert(Path input, double seconds, Path wav, Path log) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(words("-nostdin -hide_banner -nostats -y -v level+info -protocol_whitelist file"));
        command.addAll(List.of("-format_whitelist", CONTAINERS, "-i", "file:" + input.toAbsolutePath()));
        if (Double.isFinite(seconds)) {
            command.addAll(List.of("-t", Long.toString((long) Math.ceil(seconds))));
        }
        command.addAll(words("-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -rf64 auto -f wav"));
        command.add("file:" + wav.toAbsolutePath());
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.getOutputStream().close();
            awaitEnd(process, wav.toFile());
            return process.exitValue() == 0;
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            // Its files can be removed only once it has gone.
            process.destroyForcibly()
                    .onExit()
                    .completeOnTimeout(process, 2, TimeUnit.SECONDS)
                    .join();
        }
    }

    private static void awaitEnd(Process process, File wav) throws InterruptedException, BadAudioException {
        long written = 0;
        long lastProgress = System.nanoTime();
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (wav.length() != written) {
                written = wav.length();
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > PATIENCE_NANOS) {
                throw new BadAudioException("ffmpeg got stuck on it; convert it to WAV or FLAC");
            }
        }
    }

    private static List<String> words(String options) {
        return List.of(options.split(" ", -1));
    }
}
