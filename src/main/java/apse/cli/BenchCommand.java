package apse.cli;

import apse.app.bench.Benchmark;
import apse.app.bench.Job;
import apse.app.bench.Showdown;
import apse.app.bench.ShowdownChart;
import apse.app.store.WholeFile;
import apse.dsp.Kernels;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        sortOptions = false,
        description = {
            "Measure what the engines cost on this machine, in stereo at 48 kHz.",
            "With --engine, measure that one in depth; without, run the showdown of all four."
        })
final class BenchCommand implements Callable<Integer> {
    private static final double DEFAULT_IR_SECONDS = 10;
    private static final int MOST_SECONDS = 3600;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            converter = OptionNames.OfEngine.class,
            description = "direct, overlap-save, uniform or non-uniform.")
    private @Nullable Engine engine;

    @Option(
            names = "--ir-seconds",
            paramLabel = "SECONDS",
            description = "The length of the response (default: 10, or a range in the showdown).")
    private @Nullable Double irSeconds;

    @Option(names = "--block", paramLabel = "FRAMES", description = "Frames per call (default: ${DEFAULT-VALUE}).")
    private int block = Job.DEFAULT_BLOCK;

    @Option(
            names = "--partition",
            paramLabel = "FRAMES",
            description = "The uniform engine's partition size (default: ${DEFAULT-VALUE}).")
    private int partition = EngineSpec.DEFAULT_PARTITION;

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            converter = OptionNames.OfRouting.class,
            description = "With --engine: mono, stereo (default), true-stereo.")
    private Job.Routing layout = Job.Routing.STEREO;

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            converter = OptionNames.OfSignal.class,
            description = "With --engine: noise (default), silence (after a burst), denormal (a vanishing response).")
    private Job.Signal signal = Job.Signal.NOISE;

    @Option(
            names = "--seconds",
            paramLabel = "SECONDS",
            description = "With --engine: how long to average over (default: ${DEFAULT-VALUE}).")
    private double seconds = 1.5;

    @Option(names = "--csv", paramLabel = "FILE", description = "Save the showdown as CSV.")
    private @Nullable Path csv;

    @Option(names = "--chart", paramLabel = "FILE", description = "Save the showdown as an SVG picture.")
    private @Nullable Path chart;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Kernels kernels = Kernels.active();
        kernels.fallbackReason()
                .ifPresent(reason -> Terminal.report(spec, "using the slower portable kernels, as " + reason));
        BenchReport report = new BenchReport(kernels, block);
        if (engine == null) {
            refuse("needs --engine", "--layout", "--signal", "--seconds");
            showdown(report);
        } else {
            refuse("belongs to the showdown: leave out --engine", "--csv", "--chart");
            measureOne(engine, report);
        }
        if (json) {
            Terminal.print(spec, report.json());
        }
        return 0;
    }

    private void measureOne(Engine chosen, BenchReport report) throws InterruptedException {
        if (!(seconds >= 0.1 && seconds <= MOST_SECONDS)) {
            throw new ParameterException(spec.commandLine(), "--seconds must be from 0.1 to " + MOST_SECONDS);
        }
        Job job = new Job(
                new EngineSpec(chosen, partition),
                irSeconds == null ? DEFAULT_IR_SECONDS : irSeconds,
                block,
                layout,
                signal);
        print(report.add(job, Benchmark.measure(job, Duration.ofMillis(Math.round(1000 * seconds)))));
    }

    private void showdown(BenchReport report) throws IOException, InterruptedException {
        checkWritable(csv);
        checkWritable(chart);
        if (csv != null && csv.equals(chart)) {
            throw new ParameterException(spec.commandLine(), "--csv and --chart name the same file");
        }
        Showdown showdown =
                new Showdown(irSeconds == null ? Showdown.IR_SECONDS : List.of(irSeconds), block, partition);
        print(report.startShowdown(partition));
        List<Showdown.Point> points = showdown.run(point -> print(report.add(point)), this::showProgress);
        save(csv, Showdown.csv(points));
        save(chart, ShowdownChart.svg(points));
    }

    /** Leaves the cursor at the start of the line, for the next row to overwrite. */
    private void showProgress(double share) {
        if (Terminal.isInteractive()) {
            String text = share < 1 ? "Measuring: " + Math.round(100 * share) + "%" : "";
            spec.commandLine().getErr().format("%-16s\r", text).flush();
        }
    }

    private void print(List<String> lines) {
        if (!json) {
            lines.forEach(line -> Terminal.print(spec, line));
        }
    }

    private void refuse(String reason, String... options) {
        for (String option : options) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new ParameterException(spec.commandLine(), option + " " + reason);
            }
        }
    }

    /** Before the measuring, so that a mistyped folder does not waste it. */
    private static void checkWritable(@Nullable Path file) throws IOException {
        if (file != null && Files.isDirectory(file)) {
            throw new IOException(file + ": cannot be written: it is a folder");
        }
        if (file != null && !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new IOException(file + ": cannot be written: its folder does not exist");
        }
    }

    private static void save(@Nullable Path file, String text) throws IOException {
        if (file != null) {
            WholeFile.write(file, path -> Files.writeString(path, text));
        }
    }
}
