package apse.app.store;

import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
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
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A JSON file with a format name and version. Reading forgives what text editors do; writing is all or nothing. */
final class JsonFile {
    static final int VERSION = 1;

    /** Far more than any of ours, so that an audio file picked by mistake is not parsed. */
    private static final int MOST_BYTES = 8 << 20;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .build();

    private interface Content {
        /** Up to one byte more than is allowed. */
        byte[] read() throws IOException;
    }

    private JsonFile() {}

    static Fields read(Path file, String format) throws StoreException {
        return checked(file, parse(file), format);
    }

    /** The same for a member of a zip. Messages name the zip. */
    static Fields read(AudioLocation member, String format) throws IOException {
        byte[] bytes = AudioFiles.bytes(member, MOST_BYTES + 1);
        return checked(member.file(), parse(member.file(), () -> bytes), format);
    }

    /** Whether the file can be read and says that it has this format, of whatever version. */
    static boolean claims(Path file, String format) {
        try {
            return parse(file).path("format").asText().equals(format);
        } catch (StoreException unreadable) {
            return false;
        }
    }

    private static Fields checked(Path file, ObjectNode root, String format) throws StoreException {
        Fields fields = new Fields(file, root);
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
        return parse(file, () -> bytesOf(file));
    }

    static byte[] bytesOf(Path file) throws IOException {
        requireOrdinary(file);
        try (InputStream bytes = Files.newInputStream(file)) {
            return bytes.readNBytes(MOST_BYTES + 1);
        }
    }

    /** Opening a named pipe would block for ever. */
    static void requireOrdinary(Path file) throws StoreException {
        if (!Files.isRegularFile(file) && Files.exists(file)) {
            throw new StoreException(file, Files.isDirectory(file) ? "it is a folder" : "not an ordinary file");
        }
        if (Files.notExists(file)) {
            throw new StoreException(file, "there is no such file");
        }
    }

    private static ObjectNode parse(Path file, Content content) throws StoreException {
        JsonNode root;
        try {
            byte[] bytes = content.read();
            if (bytes.length > MOST_BYTES) {
                throw new IOException("it is too large: Apse's JSON files have at most " + (MOST_BYTES >> 20) + " MB");
            }
            // From bytes, so that Jackson finds the byte-order mark and the encoding.
            root = MAPPER.readTree(bytes);
        } catch (JsonProcessingException damaged) {
            JsonLocation where = damaged.getLocation();
            String cause = damaged.getOriginalMessage().contains("UTF-8")
                    ? "the text is not UTF-8 or UTF-16; save it as UTF-8"
                    : damaged.getOriginalMessage()
                            .split("\\R|: (?:was expecting|expected|enable)| \\(for | \\(start", 2)[0];
            throw new StoreException(
                    file, "not valid JSON" + (where == null ? "" : " at line " + where.getLineNr()) + ": " + cause);
        } catch (StoreException named) {
            throw named;
        } catch (IOException unreadable) {
            throw new StoreException(file, FileProblems.cause(unreadable));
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
        WholeFile.writeInOwnFolder(file, path -> Files.writeString(path, text(merged)));
    }

    static String text(ObjectNode content) throws IOException {
        return MAPPER.writeValueAsString(content) + "\n";
    }

    /** The JSON files in a folder, by name; none if there is no such folder. */
    static List<Path> filesIn(Path folder, Consumer<String> warnings) {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Preset::isPresetFile)
                    .filter(file -> !file.getFileName().toString().startsWith("._"))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            warnings.accept(folder + ": " + FileProblems.cause(unreadable));
            return List.of();
        }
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
