package apse.app.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactoryPresetsTest {
    @Test
    void theyAllOpenAndBetweenThemUseEveryResponseAndEveryNewControl(@TempDir Path home) throws IOException {
        Folders folders = new Folders(Path.of("impulses").toAbsolutePath(), home, home);
        List<String> warnings = new ArrayList<>();

        List<Preset> presets = new PresetFolder(folders).factory(warnings::add);

        assertThat(warnings).isEmpty();
        assertThat(presets)
                .hasSizeGreaterThanOrEqualTo(20)
                .extracting(Preset::sound)
                .doesNotHaveDuplicates();
        List<Patch> patches =
                presets.stream().map(preset -> preset.sound().patch()).toList();
        try (Stream<Path> files = Files.list(folders.bundled())) {
            assertThat(patches.stream().map(patch -> patch.impulse().file()))
                    .hasSameElementsAs(files.filter(file -> file.toString().endsWith(".wav"))
                            .toList());
        }
        assertThat(List.of(
                        Control.DECAY_TIME,
                        Control.BASS_DECAY,
                        Control.TREBLE_DECAY,
                        Control.FLATTEN,
                        Control.MOTION,
                        Control.DUCK,
                        Control.SHIMMER,
                        Control.IN_SERIES,
                        Control.PRE_DELAY_NOTE))
                .allMatch(control -> patches.stream().anyMatch(patch -> control.get(patch) != control.initial()));
    }

    @Test
    void theyAreGroupedAndOrderedAsInTheManual(@TempDir Path home) throws IOException {
        Folders folders = new Folders(Path.of("impulses").toAbsolutePath(), home, home);

        String table = new PresetFolder(folders)
                .factory(warning -> {}).stream()
                        .collect(groupingBy(PresetGroup::of, LinkedHashMap::new, mapping(Preset::name, joining(", "))))
                        .entrySet()
                        .stream()
                        .map(group -> "| " + group.getKey().title() + " | " + group.getValue() + " |")
                        .collect(joining("\n", "|---|---|\n", "\n\n"));

        assertThat(String.join("\n", Files.readAllLines(Path.of("docs/stage.md"))))
                .contains(table);
    }
}
