package apse.cli;

import apse.app.record.Renderer;
import apse.app.report.Checkup;
import apse.app.state.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "render",
        description = "Run a file through the effect, and write a stereo 32-bit float WAV with the whole tail.")
final class RenderCommand implements Callable<Integer> {
    private static final int LARGEST_BLOCK = 1 << 20;
    private static final long CLEAN_UP_SECONDS = 5;
    private static final Pattern OTHER_FORMATS = Pattern.compile("(?i)\\.(aif[cf]?|caf|flac|m4a|mp3|og[ag]|opus|w64)$");

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "IN", description = "The dry sound.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, at the rate of IN.")
    private Path output;

    @Mixin
    private SoundOptions sound;

    @Option(names = "--block", paramLabel = "FRAMES", description = "Frames in each call of the effect (default 1024).")
    private int block = 1024;

    @Override
    public Integer call() throws IOException {
        if (block < 1 || block > LARGEST_BLOCK) {
            throw new IllegalArgumentException("--block must be from 1 to " + LARGEST_BLOCK + ", not " + block);
        }
        if (OTHER_FORMATS.matcher(output.toString()).find()) {
            throw new IllegalArgumentException(output + ": render writes only WAV; end the name in .wav");
        }
        List<String> warnings = new ArrayList<>();
        Folders folders = Folders.ofThisUser();
        Renderer renderer =
                new Renderer(sound.applyTo(folders.firstSound(), folders, warnings::add), block, warnings::add);
        renderer.controls().setLimited(!sound.isRaw());
        Checkup.slowKernel().ifPresent(warnings::add);

        CountDownLatch ended = new CountDownLatch(1);
        Thread rendering = Thread.currentThread();
        ShutdownHook hook = new ShutdownHook(() -> stop(rendering, ended));
        try (ProgressBar progress = new ProgressBar(command.commandLine().getErr())) {
            renderer.render(input, output, progress);
        } finally {
            ended.countDown();
            hook.remove();
        }
        warnings.forEach(warning -> Terminal.report(command, warning));
        return 0;
    }

    /** Gives the renderer time to remove its unfinished file. */
    private static void stop(Thread rendering, CountDownLatch ended) {
        rendering.interrupt();
        try {
            ended.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
