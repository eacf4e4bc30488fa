package apse.app.store;

import apse.audiofile.FileProblems;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A JSON file with a format name and version. Reading forgives what text editors do; writing is all or nothing. */
final class JsonFile {
    static final int VERSION = 1;

    /** Far more than any of ours, so that an audio file picked by mistake is not parsed. */
    private static final long MOST_BYTES = 8 << 20;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .build();

    private JsonFile() {}

    static Fields read(Path file, String format) throws StoreException {
        Fields fields = new Fields(file, parse(file));
        String found = fields.text("format").orElse(format);
        if (!found.equals(format)) {
            throw new StoreException(file, "its format is \"" + found + "\", not \"" + format + "\"");
        }
        int version = fields.whole("version", 1, Integer.MAX_VALUE).orElse(VERSION);
        if (version > VERSION) {
            throw new StoreException(
                    file,
                    "it comes from a newer Apse (format version " + version + "; this one reads " + VERSION + ")");
        }
        return fields;
    }

    private static ObjectNode parse(Path file) throws StoreException {
        JsonNode root;
        try {
            // From bytes, so that Jackson finds the byte-order mark and the encoding.
            root = Files.size(file) > MOST_BYTES ? null : MAPPER.readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException damaged) {
            JsonLocation where = damaged.getLocation();
            String cause = damaged.getOriginalMessage().contains("UTF-8")
                    ? "the text is not UTF-8 or UTF-16; save it as UTF-8"
                    : damaged.getOriginalMessage()
                            .split("\\R|: (?:was expecting|expected|enable)| \\(for | \\(start", 2)[0];
            throw new StoreException(
                    file, "not valid JSON" + (where == null ? "" : " at line " + where.getLineNr()) + ": " + cause);
        } catch (IOException unreadable) {
            throw new StoreException(
                    file, Files.notExists(file) ? "there is no such file" : FileProblems.cause(unreadable));
        }
        if (root instanceof ObjectNode object) {
            return object;
        }
        throw new StoreException(file, "it holds no JSON object of Apse's");
    }

    static ObjectNode create(String format) {
        return MAPPER.createObjectNode().put("format", format).put("version", VERSION);
    }

    /** The caller has checked that the file, if there is one, can be read. Keys that Apse does not know are kept. */
    static void write(Path file, ObjectNode content) throws IOException {
        ObjectNode merged = Files.exists(file) ? merge(parse(file), content) : content;
        WholeFile.writeInOwnFolder(file, path -> Files.writeString(path, MAPPER.writeValueAsString(merged) + "\n"));
    }

    private static ObjectNode merge(ObjectNode old, ObjectNode next) {
        for (Map.Entry<String, JsonNode> field : next.properties()) {
            if (old.get(field.getKey()) instanceof ObjectNode inner && field.getValue() instanceof ObjectNode update) {
                merge(inner, update);
            } else {
                old.set(field.getKey(), field.getValue());
            }
        }
        return old;
    }
}
