package apse.device;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * Linux's files for MIDI ports. Java renews its list only when the number of ports changes, so a port that is unplugged
 * and back between two looks stays listed, open and dead. Its file is a new one, though.
 */
final class MidiNodes {
    private final Path folder;
    private Map<Path, Object> known = Map.of();

    MidiNodes(Path folder) {
        this.folder = folder;
    }

    /** Whether a file has been replaced since this was last asked. */
    boolean takeReplacement() {
        Map<Path, Object> before = known;
        known = identities();
        return known.entrySet().stream()
                .anyMatch(node ->
                        !before.getOrDefault(node.getKey(), node.getValue()).equals(node.getValue()));
    }

    private Map<Path, Object> identities() {
        Map<Path, Object> found = new HashMap<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> nodes = Files.newDirectoryStream(folder, "midi*")) {
                for (Path node : nodes) {
                    found.put(
                            node,
                            Files.readAttributes(node, BasicFileAttributes.class)
                                    .fileKey());
                }
            } catch (IOException justGone) {
                return known;
            }
        }
        return found;
    }
}
