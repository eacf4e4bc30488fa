package apse.app.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of one JSON object. A missing or null key reads as empty, and a wrong one is an error that names it. */
final class Fields {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?");

    private final Path file;
    private final JsonNode object;
    private final String prefix;
    private final Set<String> asked = new HashSet<>();
    private final List<Fields> children = new ArrayList<>();

    Fields(Path file, JsonNode object) {
        this(file, object, "");
    }

    private Fields(Path file, JsonNode object, String prefix) {
        this.file = file;
        this.object = object;
        this.prefix = prefix;
    }

    Path file() {
        return file;
    }

    boolean has(String key) {
        return object.hasNonNull(key);
    }

    Optional<String> text(String key) throws StoreException {
        return read(key, "text", node -> Optional.ofNullable(node.textValue()));
    }

    /** Text for people to read, where a bare number, as in a song called 1999, is text too. */
    Optional<String> label(String key) throws StoreException {
        return read(
                key,
                "text",
                node -> Optional.of(node).filter(JsonNode::isValueNode).map(JsonNode::asText));
    }

    Optional<List<String>> texts(String key) throws StoreException {
        return read(
                key,
                "a list of texts",
                node -> Optional.of(node)
                        .filter(items -> items.isArray() && items.valueStream().allMatch(JsonNode::isTextual))
                        .map(items ->
                                items.valueStream().map(JsonNode::textValue).toList()));
    }

    Optional<Path> path(String key) throws StoreException {
        return read(key, "a file name", node -> {
            try {
                return Optional.ofNullable(node.textValue()).map(Path::of);
            } catch (InvalidPathException impossible) {
                return Optional.empty();
            }
        });
    }

    Optional<Double> number(String key, double min, double max) throws StoreException {
        String wanted = "a number from " + plain(min) + " to " + plain(max);
        return read(key, wanted, node -> numberIn(node).filter(value -> value >= min && value <= max));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    Optional<Integer> whole(String key, int min, int max) throws StoreException {
        return read(
                key,
                "a whole number from " + min + (max == Integer.MAX_VALUE ? " up" : " to " + max),
                node -> numberIn(node)
                        .filter(value -> value >= min && value <= max && value == Math.rint(value))
                        .map(Double::intValue));
    }

    private static Optional<Double> numberIn(JsonNode node) {
        String text = node.asText().strip();
        return node.isNumber() || NUMBER.matcher(text).matches() ? Optional.of(Double.valueOf(text)) : Optional.empty();
    }

    Optional<Boolean> flag(String key) throws StoreException {
        return choice(key, List.of(true, false), String::valueOf);
    }

    <T> Optional<T> choice(String key, List<T> options, Function<T, String> id) throws StoreException {
        return read(
                key,
                "one of " + options.stream().map(id).collect(Collectors.joining(", ")),
                node -> options.stream()
                        .filter(option ->
                                id.apply(option).equalsIgnoreCase(node.asText().strip()))
                        .findFirst());
    }

    Optional<Fields> object(String key) throws StoreException {
        return read(key, "an object", node -> node.isObject() ? Optional.of(child(node, key)) : Optional.empty());
    }

    List<Fields> objects(String key) throws StoreException {
        Optional<JsonNode> list = read(
                key,
                "a list of objects",
                node -> Optional.of(node)
                        .filter(items -> items.isArray() && items.valueStream().allMatch(JsonNode::isObject)));
        return list.stream()
                .flatMap(JsonNode::valueStream)
                .map(item -> child(item, key))
                .toList();
    }

    StoreException missing(String key) {
        return problem(key, "is missing");
    }

    StoreException problem(String key, String cause) {
        return new StoreException(file, "\"" + prefix + key + "\" " + cause);
    }

    /** Names the keys that nobody asked for, as one may be a misspelling. */
    Optional<String> warning() {
        String unknown = unknownKeys().distinct().collect(Collectors.joining("\", \""));
        return unknown.isEmpty() ? Optional.empty() : Optional.of(file + ": ignored unknown \"" + unknown + "\"");
    }

    private Stream<String> unknownKeys() {
        Stream<String> own = object.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !asked.contains(key))
                .map(key -> prefix + key);
        return Stream.concat(own, children.stream().flatMap(Fields::unknownKeys));
    }

    private Fields child(JsonNode node, String key) {
        Fields child = new Fields(file, node, prefix + key + ".");
        children.add(child);
        return child;
    }

    private <T> Optional<T> read(String key, String wanted, Function<JsonNode, Optional<T>> convert)
            throws StoreException {
        asked.add(key);
        JsonNode node = object.path(key);
        if (node.isMissingNode() || node.isNull()) {
            return Optional.empty();
        }
        Optional<T> value = convert.apply(node);
        if (value.isEmpty()) {
            throw problem(key, "must be " + wanted + (node.isValueNode() ? ", not " + node : ""));
        }
        return value;
    }

    /** Leaves this object with one key. */
    void replaceWith(String key, String text) {
        ((ObjectNode) object).removeAll().put(key, text);
    }
}
