package apse.release;

import apse.app.state.Folders;
import apse.app.store.PresetFolder;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.cli.Commands;
import apse.testing.Signals;
import apse.testing.Wavs;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Finds the keys, and the types of their values, in what the commands print and in the files that Apse stores. */
final class JsonKeys {
    private static final Path SETTINGS = Path.of("src/test/resources/apse/app/store/settings-v1.json");

    private JsonKeys() {}

    static void describe(Surface surface, Path scratch) throws IOException {
        Path room = Wavs.write(scratch.resolve("rooms/room.wav"), 48_000, Signals.decayingNoise(24_000, 80, 1));
        add(surface, "inspect FILE", Commands.output("inspect", "--json", room));
        add(surface, "inspect FOLDER", Commands.output("inspect", "--json", room.getParent()));
        add(surface, "devices", Commands.devicesOfEverySystem());
        add(
                surface,
                "bench --engine",
                Commands.output("bench", "--json", "--engine", "uniform", "--ir-seconds", 0.05, "--seconds", 0.1));
        add(surface, "bench", Commands.output("bench", "--json", "--ir-seconds", 0.05));

        Folders old = new Folders(scratch.resolve("impulses"), scratch.resolve("old"), scratch);
        Folders fresh = new Folders(old.bundled(), scratch.resolve("fresh"), scratch);
        Files.copy(SETTINGS, Files.createDirectories(old.config()).resolve("settings.json"));
        Settings full = new SettingsFile(old).read(warning -> {});
        new SettingsFile(fresh).save(new SettingsFile(fresh).read(warning -> {}), full);
        add(surface, "settings", Files.readString(fresh.config().resolve("settings.json")));
        add(
                surface,
                "preset",
                Files.readString(
                        new PresetFolder(fresh).save("Preset", full.sound()).file()));
    }

    private static void add(Surface surface, String source, String json) throws IOException {
        add(surface, "JSON of " + source, "", new ObjectMapper().readTree(json));
    }

    private static void add(Surface surface, String subject, String path, JsonNode node) {
        if (!path.isEmpty()) {
            surface.add(subject, path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        if (node.isArray()) {
            node.forEach(item -> add(surface, subject, path + "[]", item));
        } else {
            node.properties().forEach(key -> add(surface, subject, path + "." + key.getKey(), key.getValue()));
        }
    }
}
