package apse.cli;

import apse.app.record.Renderer;
import apse.app.report.Checkup;
import apse.app.state.Folders;
import apse.app.state.Sound;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "render",
        customSynopsis = {"apse render [OPTIONS] IN OUT", "       apse render [OPTIONS] --into FOLDER IN..."},
        description = "Run files through the effect, and write stereo 32-bit float WAVs with the whole tail.")
final class RenderCommand implements Callable<Integer> {
    private static final int LARGEST_BLOCK = 1 << 20;

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "IN", description = "The dry sound.")
    private Path input;

    @Parameters(index = "1", arity = "0..1", paramLabel = "OUT", description = "The file to write, at the rate of IN.")
    private @Nullable Path second;

    @Parameters(index = "2..*", hidden = true)
    private List<Path> further = new ArrayList<>();

    @Option(
            names = "--into",
            paramLabel = "FOLDER",
            description = "Take every file as an input, and write a WAV of its name into this folder.")
    private @Nullable Path folder;

    @Mixin
    private SoundOptions sound;

    @Option(
            names = "--block",
            paramLabel = "FRAMES",
            description = "Run the live engine, with this many frames in each call. The sound is the same.")
    private @Nullable Integer block;

    @Override
    public Integer call() throws IOException {
        List<Path> files = Stream.concat(Stream.of(input, second).filter(Objects::nonNull), further.stream())
                .toList();
        if (folder == null && files.size() != 2) {
            throw new ParameterException(command.commandLine(), "give IN and OUT, or inputs with --into FOLDER");
        }
        if (block != null && (block < 1 || block > LARGEST_BLOCK)) {
            throw new IllegalArgumentException("--block must be from 1 to " + LARGEST_BLOCK + ", not " + block);
        }
        Set<String> warnings = new LinkedHashSet<>();
        Renderer renderer = renderer(warnings::add);
        List<RenderJobs.Job> jobs = folder == null ? RenderJobs.one(files) : RenderJobs.into(folder, files);

        ShutdownHook hook = ShutdownHook.interrupting();
        Set<String> failures;
        try (ProgressBar progress = new ProgressBar(command.commandLine().getErr())) {
            failures = render(renderer, jobs, progress, hook);
        } finally {
            hook.remove();
        }
        if (failures.isEmpty() || jobs.size() > 1) {
            warnings.forEach(warning -> Terminal.report(command, warning));
        }
        failures.forEach(failure -> Terminal.show(command, failure));
        return failures.isEmpty() ? 0 : CommandLine.ExitCode.SOFTWARE;
    }

    private Renderer renderer(Consumer<String> warnings) throws IOException {
        Folders folders = Folders.ofThisUser();
        Sound wanted = sound.applyTo(folders.firstSound(), folders, warnings);
        Renderer renderer;
        if (block == null && !sound.namesEngine()) {
            renderer = new Renderer(wanted, warnings);
        } else {
            renderer = new Renderer(wanted, block == null ? Renderer.USUAL_BLOCK : block, warnings);
            Checkup.slowKernel().ifPresent(warnings);
        }
        renderer.controls().setLimited(!sound.isRaw());
        return renderer;
    }

    /** One bad file does not keep the others from being done. Returns what went wrong. */
    private Set<String> render(Renderer renderer, List<RenderJobs.Job> jobs, ProgressBar progress, ShutdownHook hook) {
        Set<String> failures = new LinkedHashSet<>();
        for (int i = 0; i < jobs.size() && !hook.hasStarted(); i++) {
            int done = i;
            try {
                renderer.render(
                        jobs.get(i).input(),
                        jobs.get(i).output(),
                        share -> progress.accept((done + share) / jobs.size()));
            } catch (IOException failure) {
                failures.add(Failures.logged(failure));
            }
        }
        return failures;
    }
}
