package apse.app.store;

import apse.app.state.Folders;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Sound;
import apse.app.state.Target;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A named sound in a file.
 *
 * @param program the MIDI program that selects it, from 1 to 128, or {@link #NO_PROGRAM}
 * @param pedal what the expression pedal moves while it plays; with none, the pedal keeps its usual work
 */
public record Preset(Path file, String name, int program, Sound sound, List<Target> pedal) {
    public static final int NO_PROGRAM = 0;
    public static final int LAST_PROGRAM = 128;
    static final String EXTENSION = ".json";

    static final String FORMAT = "apse-preset";

    public Preset {
        pedal = List.copyOf(pedal);
    }

    public Preset(Path file, String name, int program, Sound sound) {
        this(file, name, program, sound, List.of());
    }

    public Preset withPatch(Patch patch) {
        return new Preset(file, name, program, new Sound(patch, sound.mix()), pedal);
    }

    public static boolean isPresetFile(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(EXTENSION);
    }

    public static Preset read(Path file, Folders folders, Consumer<String> warnings) throws StoreException {
        Fields json = JsonFile.read(file, FORMAT);
        Preset preset = from(json, FileNames.stem(file), folders);
        json.warning().ifPresent(warnings);
        return preset;
    }

    static Preset from(Fields json, String nameIfNone, Folders folders) throws StoreException {
        return new Preset(
                json.file(),
                json.text("name").filter(name -> !name.isBlank()).orElse(nameIfNone),
                json.whole("program", 1, LAST_PROGRAM).orElse(NO_PROGRAM),
                SoundJson.read(json, folders),
                BindingJson.readPedal(json));
    }

    void write(Folders folders) throws IOException {
        JsonFile.write(file, json(folders));
    }

    ObjectNode json(Folders folders) {
        ObjectNode json = label(name, program);
        SoundJson.write(json, sound, file, folders);
        BindingJson.writePedal(json, pedal);
        return json;
    }

    /** Stores another name and program, and leaves every other key of the file as it is. */
    Preset relabel(String newName, int newProgram) throws IOException {
        amend(label(newName, newProgram));
        return new Preset(file, newName, newProgram, sound, pedal);
    }

    /** The same for the places of those of its files that {@code moved} has elsewhere. Returns whether there are any. */
    public boolean storeImpulses(Patch moved, Folders folders) throws IOException {
        List<Room> rooms = moved.rooms().stream()
                .filter(room -> !moved.impulseOf(room).equals(sound.patch().impulseOf(room)))
                .toList();
        if (rooms.isEmpty()) {
            return false;
        }
        ObjectNode json = JsonFile.create(FORMAT);
        for (Room room : rooms) {
            LocationJson.write(
                    SoundJson.keysOf(room, json).putObject("impulse"),
                    moved.seenFrom(room).impulse(),
                    file,
                    folders);
        }
        amend(json);
        return true;
    }

    /** The same for the pedal's targets. */
    void storePedal(List<Target> targets) throws IOException {
        ObjectNode json = JsonFile.create(FORMAT);
        BindingJson.writePedal(json, targets);
        amend(json);
    }

    private void amend(ObjectNode keys) throws IOException {
        // The file may have gone, or been changed by a newer Apse, since it was listed.
        JsonFile.read(file, FORMAT);
        JsonFile.write(file, keys);
    }

    private static ObjectNode label(String name, int program) {
        return JsonFile.create(FORMAT)
                .put("name", name)
                .put("program", program == NO_PROGRAM ? null : Integer.valueOf(program));
    }
}
