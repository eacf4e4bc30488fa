package apse.app.store;

import apse.app.state.Folders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds presets by name, the musician's before the factory's. It reads them once, when it is first asked. */
final class PresetNames {
    private final PresetFolder folder;
    private final Map<String, Path> exactly = new HashMap<>();
    private final Map<String, Path> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private boolean read;

    PresetNames(Folders folders) {
        folder = new PresetFolder(folders);
    }

    Optional<Path> fileOf(String name) {
        if (!read) {
            read = true;
            learn(folder.list(warning -> {}));
            learn(folder.factory(warning -> {}));
        }
        return Optional.ofNullable(exactly.getOrDefault(name, inAnyCase.get(name.strip())));
    }

    private void learn(List<Preset> presets) {
        for (Preset preset : presets) {
            exactly.putIfAbsent(preset.name(), preset.file());
            inAnyCase.putIfAbsent(preset.name(), preset.file());
        }
    }
}
