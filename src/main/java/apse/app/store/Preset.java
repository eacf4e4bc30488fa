package apse.app.store;

import apse.app.state.Folders;
import apse.app.state.Sound;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A named sound in a file.
 *
 * @param program the MIDI program that selects it, from 1 to 128, or {@link #NO_PROGRAM}
 */
public record Preset(Path file, String name, int program, Sound sound) {
    public static final int NO_PROGRAM = 0;
    static final int LAST_PROGRAM = 128;
    static final String EXTENSION = ".json";

    private static final String FORMAT = "apse-preset";

    public static boolean isPresetFile(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(EXTENSION);
    }

    public static Preset read(Path file, Folders folders, Consumer<String> warnings) throws StoreException {
        Fields json = JsonFile.read(file, FORMAT);
        String fileName = String.valueOf(file.getFileName());
        Preset preset = new Preset(
                file,
                json.text("name").filter(name -> !name.isBlank()).orElse(fileName.replaceFirst("\\.[^.]*$", "")),
                json.whole("program", 1, LAST_PROGRAM).orElse(NO_PROGRAM),
                SoundJson.read(json, folders));
        json.warning().ifPresent(warnings);
        return preset;
    }

    void write(Folders folders) throws IOException {
        ObjectNode json = JsonFile.create(FORMAT).put("name", name);
        json.put("program", program == NO_PROGRAM ? null : Integer.valueOf(program));
        SoundJson.write(json, sound, file, folders);
        JsonFile.write(file, json);
    }
}
