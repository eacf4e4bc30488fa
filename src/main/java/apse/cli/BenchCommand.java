package apse.cli;

import apse.app.bench.Benchmark;
import apse.app.bench.Job;
import apse.app.bench.Showdown;
import apse.app.bench.ShowdownChart;
import apse.app.store.WholeFile;
import apse.dsp.Kernels;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
            "Measures what the engines cost on this machine, in stereo at 48 kHz.",
            "With --engine it measures that one in depth; without, it runs the showdown of all four."
        })
final class BenchCommand implements Callable<Integer> {
    private static final double DEFAULT_IR_SECONDS = 10;
    private static final int MOST_SECONDS = 3600;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            converter = Names.OfEngine.class,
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
            description = "With --engine: mono, stereo (default), true-stereo.")
    private String layout = "stereo";

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description = "With --engine: noise (default), silence (after a burst), denormal (a vanishing response).")
    private String signal = "noise";

    @Option(
            names = "--seconds",
            paramLabel = "SECONDS",
            description = "With --engine: how long to average over (default: ${DEFAULT-VALUE}).")
    private double seconds = 1.5;

    @Option(names = "--csv", paramLabel = "FILE", description = "Saves the showdown as CSV.")
    private @Nullable Path csv;

    @Option(names = "--chart", paramLabel = "FILE", description = "Saves the showdown as an SVG picture.")
    private @Nullable Path chart;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    private final ObjectNode report = new ObjectMapper().createObjectNode();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Kernels kernels = Kernels.active();
        report.put("kernel", kernels.name());
        report.put("java", Runtime.version().feature());
        report.put("rate", Job.RATE).put("block", block);
        kernels.fallbackReason().ifPresent(reason -> {
            report.put("fallback_reason", reason);
            Terminal.report(spec, "using the slower portable kernels, as " + reason);
        });
        if (engine == null) {
            refuse("needs --engine", "--layout", "--signal", "--seconds");
            showdown();
        } else {
            refuse("belongs to the showdown: leave out --engine", "--csv", "--chart");
            measureOne(engine);
        }
        if (json) {
            Terminal.print(spec, report.toString());
        }
        return 0;
    }

    private void measureOne(Engine chosen) throws InterruptedException {
        if (!(seconds >= 0.1 && seconds <= MOST_SECONDS)) {
            throw new ParameterException(spec.commandLine(), "--seconds must be from 0.1 to " + MOST_SECONDS);
        }
        Job job = new Job(
                new EngineSpec(chosen, partition),
                irSeconds == null ? DEFAULT_IR_SECONDS : irSeconds,
                block,
                choose("--layout", layout, Job.Routing.values()),
                choose("--signal", signal, Job.Signal.values()));
        Benchmark.Result result = Benchmark.measure(job, Duration.ofMillis(Math.round(1000 * seconds)));
        report.put("engine", chosen.id())
                .put("ir_seconds", job.irSeconds())
                .put("layout", nameOf(job.routing()))
                .put("signal", nameOf(job.signal()))
                .put("cpu_percent", rounded(result.cpuPercent()))
                .put("p999_block_us", rounded(result.p999BlockMicros()))
                .put("worst_block_us", rounded(result.worstBlockMicros()))
                .put("block_period_us", rounded(1e6 * block / Job.RATE))
                .put("latency_frames", result.latencyFrames())
                .put("error_db", rounded(result.errorDb()))
                .put("allocated_bytes", result.allocatedBytes())
                .put("heap_mb", rounded(result.heapBytes() / 1e6))
                .put("build_ms", rounded(result.buildMillis()));
        if (chosen == Engine.UNIFORM) {
            report.put("partition", partition);
        }
        report.properties()
                .forEach(entry -> print(String.format(
                        "%-16s %s", entry.getKey(), entry.getValue().asText())));
    }

    private void showdown() throws IOException, InterruptedException {
        checkWritable(csv);
        checkWritable(chart);
        Showdown showdown =
                new Showdown(irSeconds == null ? Showdown.IR_SECONDS : List.of(irSeconds), block, partition);
        print("Stereo, 48 kHz, blocks of " + block + " frames, "
                + Kernels.active().name() + " kernels");
        print("engine          IR s   CPU %  latency ms");
        ArrayNode rows = report.put("partition", partition).putArray("points");
        List<Showdown.Point> points = showdown.run(point -> addRow(rows, point), this::showProgress);
        save(csv, Showdown.csv(points));
        save(chart, ShowdownChart.svg(points));
    }

    private void addRow(ArrayNode rows, Showdown.Point point) {
        rows.addObject()
                .put("engine", point.engine().id())
                .put("ir_seconds", point.irSeconds())
                .put("cpu_percent", rounded(point.cpuPercent()))
                .put("latency_frames", point.latencyFrames());
        print(String.format(
                Locale.ROOT,
                "%-13s %6.2f %7.3f %11.1f%s",
                point.engine().id(),
                point.irSeconds(),
                point.cpuPercent(),
                point.latencyMillis(),
                point.cpuPercent() > 100 ? "  too slow for live use" : ""));
    }

    /** Leaves the cursor at the start of the line, for the next row to overwrite. */
    private void showProgress(double share) {
        if (Terminal.isInteractive()) {
            String text = share < 1 ? "Measuring: " + Math.round(100 * share) + "%" : "";
            spec.commandLine().getErr().format("%-16s\r", text).flush();
        }
    }

    private void print(String line) {
        if (!json) {
            Terminal.print(spec, line);
        }
    }

    private void refuse(String reason, String... options) {
        for (String option : options) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new ParameterException(spec.commandLine(), option + " " + reason);
            }
        }
    }

    private <T extends Enum<T>> T choose(String option, String name, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> nameOf(choice).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        spec.commandLine(),
                        option + " must be one of "
                                + Arrays.stream(choices)
                                        .map(BenchCommand::nameOf)
                                        .collect(Collectors.joining(", "))
                                + ", not '" + name + "'"));
    }

    private static String nameOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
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
