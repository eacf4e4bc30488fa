package apse.app.store;

import static java.util.Objects.requireNonNull;

import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.impulse.Companions;
import apse.impulse.Layout;
import apse.impulse.Recording;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A set list with its presets and impulse responses in one zip. It is never unpacked, so the name of an entry never
 * becomes the name of a file, and what it holds can point only to its own entries and to the bundled responses.
 */
public final class SetListZip {
    private static final String LIST = "setlist.json";

    private SetListZip() {}

    /** What a zip holds. */
    public record Contents(SetList list, List<Binding> bindings) {}

    /** Writes it without MIDI bindings. */
    public static void write(SetList list, Path zip, Folders folders) throws IOException {
        write(list, List.of(), zip, folders);
    }

    /** Fails, and writes nothing, if a song cannot be played: the other machine would only find out on the night. */
    public static void write(SetList list, List<Binding> bindings, Path zip, Folders folders) throws IOException {
        for (Song song : list.songs()) {
            Preset preset = song.preset();
            if (preset == null) {
                throw new StoreException(
                        zip, "not written, since “" + song.title() + "” has no preset that can be read");
            }
            for (AudioLocation impulse : preset.sound().patch().impulses()) {
                if (Files.exists(zip) && Files.exists(impulse.file()) && Files.isSameFile(zip, impulse.file())) {
                    throw new StoreException(zip, "“" + song.title() + "” plays from this file; choose another name");
                }
            }
        }
        WholeFile.write(zip, path -> {
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
                new Packer(out, folders).pack(list, bindings);
            }
        });
    }

    private static final class Packer {
        private final ZipOutputStream out;
        private final Folders folders;
        private final Map<AudioLocation, String> impulses = new HashMap<>();
        private final Map<Preset, String> packed = new HashMap<>();

        Packer(ZipOutputStream out, Folders folders) {
            this.out = out;
            this.folders = folders;
        }

        void pack(SetList list, List<Binding> bindings) throws IOException {
            ObjectNode json = JsonFile.create(SetList.FORMAT).put("name", list.name());
            ArrayNode songs = json.putArray("songs");
            for (Song song : list.songs()) {
                Preset preset = requireNonNull(song.preset());
                if (!packed.containsKey(preset)) {
                    packed.put(preset, packPreset(preset));
                }
                SetList.addTo(songs, song).put("file", packed.get(preset));
            }
            if (!bindings.isEmpty()) {
                BindingJson.write(json, bindings);
            }
            put(LIST, json);
        }

        private String packPreset(Preset preset) throws IOException {
            ObjectNode json = preset.json(folders);
            for (Room room : preset.sound().patch().rooms()) {
                Patch patch = preset.sound().patch().seenFrom(room);
                Layout layout =
                        Recording.load(patch.impulse()).fitting(patch.recipe().layout());
                if (!isBundled(patch.impulse(), folders)) {
                    // The folder's name may be what told the layout, and that stays behind.
                    SoundJson.keysOf(room, json)
                            .put("layout", layout.id())
                            .putObject("impulse")
                            .put("relative", "../" + packImpulse(patch.impulse()));
                }
            }
            String entry = "presets/" + (packed.size() + 1) + " " + FileNames.safe(preset.name()) + Preset.EXTENSION;
            put(entry, json);
            return entry;
        }

        /** Each response has a folder of its own, with the files that hold its other channels. */
        private String packImpulse(AudioLocation impulse) throws IOException {
            String known = impulses.get(impulse);
            if (known != null) {
                return known;
            }
            String folder = "impulses/" + (impulses.size() + 1) + "/";
            for (AudioLocation member : Companions.of(impulse, AudioFiles.siblings(impulse))) {
                out.putNextEntry(new ZipEntry(folder + FileNames.safeAndWhole(member.name())));
                AudioFiles.copy(member, out);
            }
            String entry = folder + FileNames.safeAndWhole(impulse.name());
            impulses.put(impulse, entry);
            return entry;
        }

        private void put(String entry, ObjectNode json) throws IOException {
            out.putNextEntry(new ZipEntry(entry));
            out.write(JsonFile.text(json).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static boolean isBundled(AudioLocation impulse, Folders folders) {
        return impulse.entry() == null
                && folders.bundled().equals(impulse.file().getParent());
    }

    static boolean holdsOne(Path zip) {
        try {
            return Files.isRegularFile(zip) && listIn(entriesOf(zip)).isPresent();
        } catch (AudioFileException noZip) {
            return false;
        }
    }

    private static List<String> entriesOf(Path zip) throws AudioFileException {
        return AudioFiles.withZipEntries(
                zip,
                all -> all.stream()
                        .map(member -> requireNonNull(member.entry()))
                        .toList());
    }

    /** At any depth, as unpacking a zip and packing it again often adds a folder. */
    private static Optional<String> listIn(List<String> entries) {
        return entries.stream()
                .filter(entry -> entry.equals(LIST) || entry.endsWith("/" + LIST))
                .min(Comparator.comparing(String::length));
    }

    /** A song whose preset cannot be read keeps its place. */
    public static Contents read(Path zip, Folders folders, Consumer<String> warnings) throws IOException {
        return OpenZip.during(zip, () -> readOpen(zip, folders, warnings));
    }

    private static Contents readOpen(Path zip, Folders folders, Consumer<String> warnings) throws IOException {
        String entry = listIn(entriesOf(zip)).orElseThrow(() -> new StoreException(zip, "it holds no set list"));
        Fields json = JsonFile.read(new AudioLocation(zip, entry), SetList.FORMAT);
        List<Song> songs = new ArrayList<>();
        for (Fields song : SetList.songsOf(json)) {
            songs.add(SetList.withWords(readSong(song, zip, entry, folders), song));
        }
        Contents contents = new Contents(new SetList(zip, SetList.nameOf(json), songs), BindingJson.read(json));
        json.warning().ifPresent(warnings);
        return contents;
    }

    private static Song readSong(Fields json, Path zip, String listEntry, Folders folders) throws StoreException {
        String file = json.text("file").orElseThrow(() -> json.missing("file"));
        String name = json.text("name").orElse(file);
        try {
            return Song.of(readPreset(zip, beside(listEntry, file), name, folders));
        } catch (IOException unusable) {
            return new Song(zip, name, null, unusable.getMessage());
        }
    }

    private static Preset readPreset(Path zip, String entry, String name, Folders folders) throws IOException {
        Fields json = JsonFile.read(new AudioLocation(zip, entry), Preset.FORMAT);
        AudioLocation first = takeImpulse(json, zip, entry, folders);
        Optional<Fields> secondKeys = json.object(SoundJson.SECOND);
        AudioLocation second = secondKeys.isPresent() ? takeImpulse(secondKeys.get(), zip, entry, folders) : null;
        Preset preset = Preset.from(json, name, folders);
        Patch patch = preset.sound().patch().movedTo(first);
        return preset.withPatch(second == null ? patch : patch.changed(Room.SECOND, seen -> seen.movedTo(second)));
    }

    private static AudioLocation takeImpulse(Fields json, Path zip, String entry, Folders folders)
            throws StoreException {
        Fields impulse = json.object("impulse").orElseThrow(() -> json.missing("impulse"));
        Optional<String> relative = impulse.text("relative");
        AudioLocation location = relative.isPresent()
                ? new AudioLocation(zip, beside(entry, relative.get()))
                : AudioLocation.of(folders.bundled()
                        .resolve(FileNames.safe(
                                impulse.text("bundled").orElseThrow(() -> impulse.missing("relative")))));
        // The keys are taken away first, so that nothing looks for the places that they name on this machine.
        impulse.replaceWith("bundled", "none");
        return location;
    }

    /** The entry that {@code path} leads to from {@code entry}. No number of ".." leads out of the zip. */
    private static String beside(String entry, String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (entry + "/../" + path).split("[/\\\\]", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return String.join("/", parts);
    }
}
