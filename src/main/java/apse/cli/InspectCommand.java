package apse.cli;

import apse.app.library.Entry;
import apse.app.library.Shelf;
import apse.app.library.Shelves;
import apse.app.library.Space;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.impulse.Layout;
import apse.impulse.Recording;
import apse.log.Log;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        sortOptions = false,
        description = "Show the rate, length, layout, decay time and lead-in of impulse responses.")
final class InspectCommand implements Callable<Integer> {
    /** Not an ObjectMapper: every command is made at every start, and that is slow to load. */
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "An audio file, a folder or a zip.")
    private List<Path> paths;

    @Option(
            names = "--layout",
            paramLabel = "NAME",
            converter = OptionNames.OfLayout.class,
            description = "Report this layout instead of Apse's guess, if the channels allow it.")
    private @Nullable Layout layout;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    private final ObjectNode report = JSON.objectNode();
    private final ArrayNode impulses = report.putArray("impulses");
    private final ArrayNode problems = report.putArray("problems");

    /** Fails if any argument yields nothing; a bad file inside a usable folder or zip is only reported. */
    @Override
    public Integer call() throws JsonProcessingException {
        boolean oneFile = paths.size() == 1 && !Shelves.isCollection(paths.get(0));
        int exit = ExitCode.OK;
        for (Path path : paths) {
            int before = impulses.size();
            if (Shelves.isCollection(path)) {
                inspectAll(Shelves.scan(path, seen -> {}));
            } else {
                inspect(AudioLocation.of(path), JSON.objectNode());
            }
            exit = impulses.size() == before ? ExitCode.SOFTWARE : exit;
        }
        if (json && !(oneFile && impulses.isEmpty())) {
            // Escapes keep names whole whatever the terminal's encoding is.
            Terminal.print(
                    spec,
                    new ObjectMapper()
                            .writer()
                            .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                            .writeValueAsString(oneFile ? impulses.get(0) : report));
        }
        return exit;
    }

    private void inspectAll(Shelf shelf) {
        shelf.problems().forEach(this::reportProblem);
        Entry best = shelf.best().orElse(null);
        for (Space space : shelf.spaces()) {
            for (Entry entry : space.entries()) {
                ObjectNode place = JSON.objectNode()
                        .put("space", space.title())
                        .put("position", entry.position())
                        .put("type", entry.type())
                        .put("best", entry.equals(best));
                inspect(entry.location(), place);
            }
        }
    }

    private void inspect(AudioLocation location, ObjectNode place) {
        try {
            ObjectNode facts = facts(Recording.load(location)).setAll(place);
            impulses.add(facts);
            if (!json) {
                lines(facts).forEach(line -> Terminal.print(spec, line));
            }
        } catch (AudioFileException problem) {
            reportProblem(String.valueOf(problem.getMessage()));
        }
    }

    private ObjectNode facts(Recording recording) throws AudioFileException {
        AudioLocation location = recording.location();
        Layout shown = recording.fitting(layout);
        ObjectNode facts = JSON.objectNode()
                .put("file", location.toString())
                .put("name", recording.name())
                .put("format", AudioFiles.info(location).format())
                .put(
                        "rate",
                        new BigDecimal(BigDecimal.valueOf(recording.rate())
                                .stripTrailingZeros()
                                .toPlainString()))
                .put("channels", recording.channels())
                .put("frames", recording.frames())
                .put("seconds", recording.seconds())
                .put("layout", shown.id())
                .put("layout_reason", layout == null ? recording.layoutReason() : "Chosen with --layout.")
                .putNull("decay_seconds")
                .put("lead_in_seconds", recording.leadInSeconds());
        recording.decaySeconds().ifPresent(decay -> facts.put("decay_seconds", decay));
        recording.warnings(layout).forEach(facts.putArray("warnings")::add);
        return facts;
    }

    private static List<String> lines(ObjectNode facts) {
        List<String> lines = new ArrayList<>();
        lines.add(facts.path("file").asText() + (facts.path("best").asBoolean() ? "  (plays first)" : ""));
        if (facts.has("space")) {
            lines.add(row("space", "%s: %s, %s", facts, "space", "position", "type"));
        }
        lines.add(row("format", "%s, %s Hz", facts, "format", "rate"));
        lines.add(row("channels", "%s", facts, "channels"));
        lines.add(row("length", "%.3f s, %s frames", facts, "seconds", "frames"));
        lines.add(row("layout", "%s. %s", facts, "layout", "layout_reason"));
        lines.add(row(
                "decay",
                facts.hasNonNull("decay_seconds") ? "%.2f s (T30)" : "too little to measure",
                facts,
                "decay_seconds"));
        lines.add(row("lead-in", "%.4f s", facts, "lead_in_seconds"));
        facts.path("warnings").forEach(warning -> lines.add("  warning   " + warning.asText()));
        return lines;
    }

    private static String row(String label, String format, ObjectNode facts, String... keys) {
        Object[] values = new Object[keys.length];
        for (int i = 0; i < keys.length; i++) {
            JsonNode value = facts.path(keys[i]);
            values[i] = value.isDouble() ? value.numberValue() : value.asText();
        }
        return String.format(Locale.ROOT, "  %-10s", label) + String.format(Locale.ROOT, format, values);
    }

    private void reportProblem(String problem) {
        problems.add(problem);
        Log.problem(problem);
        Terminal.show(spec, problem);
    }
}
