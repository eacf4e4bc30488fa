package apse.cli;

import static java.util.Objects.requireNonNull;

import apse.app.Place;
import apse.app.Session;
import apse.app.SetLists;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.RigSettings;
import apse.app.state.Target;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.SetListZip;
import apse.app.store.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The set list of {@code live}, and the keys that step through it. */
final class SetListOptions {
    @Option(
            names = "--set-list",
            paramLabel = "LIST",
            description = "A set list's name or file, or an exported zip. Step with the arrow or page keys, or MIDI.")
    private @Nullable Path given;

    @Option(names = "--song", paramLabel = "N", description = "The song of the set list to start with; 1 by default.")
    private @Nullable Integer first;

    @Option(names = "--bindings", description = "Use the MIDI bindings that the set list's zip carries.")
    private boolean bindings;

    /** Opens the list, if one was given, and plays its first song. Says whether it did. */
    boolean open(CommandSpec command, Session session, Folders folders, SoundOptions sound, Settings saved)
            throws IOException {
        SetLists setLists = session.setLists();
        if (given == null) {
            if (first != null || bindings) {
                throw new ParameterException(
                        command.commandLine(), (bindings ? "--bindings" : "--song") + " needs --set-list");
            }
            return false;
        }
        RigSettings rig = session.panel().rig().get();
        refuseChangesToSongs(command, sound, rig);
        SetList list = SetList.read(new SetListFolder(folders).find(given), folders, session.notices()::warning);
        int song = Objects.requireNonNullElse(first, 1);
        if (song < 1 || song > list.songs().size()) {
            throw new IOException(list.file() + ": it has no song " + song);
        }
        setLists.openAt(list, -1);
        // A lock that has no mix of its own holds that of the first song.
        session.panel().rig().set(sound.lockedMix(saved, rig).isPresent() ? rig : rig.with(Control.LOCK_MIX, 0));
        setLists.goTo(song - 1);
        session.rack().catchUp();
        session.panel().rig().set(rig);
        if (bindings) {
            session.midi().adopt(bindingsOf(list, folders));
        }
        return true;
    }

    private static void refuseChangesToSongs(CommandSpec command, SoundOptions sound, RigSettings rig) {
        Stream<String> flags = requireNonNull(command.mixins().get("sound")).options().stream()
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .map(OptionSpec::longestName)
                .filter(name -> !name.equals("--set") && !(name.equals("--mix") && rig.mixLocked()));
        Stream<String> keys = sound.assignments().among(Target.OF_PEDAL).keySet().stream()
                .filter(control -> !(control == Control.MIX && rig.mixLocked()))
                .map(control -> "--set " + control.id());
        Stream.concat(flags, keys).findFirst().ifPresent(option -> {
            throw new ParameterException(command.commandLine(), option + " cannot change the songs of a set list");
        });
    }

    private static List<Binding> bindingsOf(SetList list, Folders folders) throws IOException {
        List<Binding> carried = Preset.isPresetFile(list.file())
                ? List.of()
                : SetListZip.read(list.file(), folders, warning -> {}).bindings();
        if (carried.isEmpty()) {
            throw new IOException(list.file() + ": it carries no MIDI bindings");
        }
        return carried;
    }

    /** Prints each song as it is reached, whether by key or by MIDI. */
    static void announceSongs(CommandSpec command, SetLists setLists) {
        AtomicInteger shown = new AtomicInteger(-1);
        Runnable announce = () -> {
            Place place = setLists.place().get();
            if (place.list() != null && shown.getAndSet(place.index()) != place.index()) {
                place.song(0)
                        .ifPresent(song -> Terminal.print(
                                command,
                                "Song " + place.position() + ": " + song.title()
                                        + place.song(1)
                                                .map(next -> " (next: " + next.title() + ")")
                                                .orElse(" (the last)")
                                        + (song.note().isEmpty() ? "" : " - " + song.note())));
            }
        };
        setLists.place().watch(announce);
        announce.run();
    }
}
