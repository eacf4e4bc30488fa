package apse.cli;

import apse.app.bench.Benchmark;
import apse.app.bench.Job;
import apse.app.bench.Showdown;
import apse.dsp.Kernels;
import apse.engine.Engine;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Gathers the figures of {@code bench} as one JSON object, and gives each addition back as lines of text. */
final class BenchReport {
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final String kernel;
    private final int block;

    BenchReport(Kernels kernels, int block) {
        this.kernel = kernels.name();
        this.block = block;
        json.put("kernel", kernel)
                .put("java", Runtime.version().feature())
                .put("rate", Job.RATE)
                .put("block", block);
        kernels.fallbackReason().ifPresent(reason -> json.put("fallback_reason", reason));
    }

    /** How a choice is spelt in options and in the report. */
    static String nameOf(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    List<String> add(Job job, Benchmark.Result result) {
        json.put("engine", job.spec().engine().id())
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
        if (job.spec().engine() == Engine.UNIFORM) {
            json.put("partition", job.spec().partition());
        }
        return json.properties().stream()
                .map(entry -> String.format(
                        "%-16s %s", entry.getKey(), entry.getValue().asText()))
                .toList();
    }

    List<String> startShowdown(int partition) {
        json.put("partition", partition).putArray("points");
        return List.of(
                "Stereo, 48 kHz, blocks of " + block + " frames, " + kernel + " kernels",
                "engine          IR s   CPU %  latency ms");
    }

    List<String> add(Showdown.Point point) {
        json.withArrayProperty("points")
                .addObject()
                .put("engine", point.engine().id())
                .put("ir_seconds", point.irSeconds())
                .put("cpu_percent", rounded(point.cpuPercent()))
                .put("latency_frames", point.latencyFrames());
        return List.of(String.format(
                Locale.ROOT,
                "%-13s %6.2f %7.3f %11.1f%s",
                point.engine().id(),
                point.irSeconds(),
                point.cpuPercent(),
                point.latencyMillis(),
                point.cpuPercent() > 100 ? "  too slow for live use" : ""));
    }

    String json() {
        return json.toString();
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
    }
}
