package apse.cli;

import apse.app.SongCheck;
import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.SetListZip;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.app.store.Song;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "set-list", description = "Check that every song of a set list can be played; export or import one.")
final class SetListCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "LIST",
            arity = "0..1",
            description = "A set list's name or file, or an exported zip. Without one, your set lists are named.")
    private @Nullable Path given;

    @Option(
            names = "--export",
            paramLabel = "ZIP",
            description = "Write it with its presets, impulse responses and MIDI bindings.")
    private @Nullable Path zip;

    @Option(names = "--import", description = "Add the exported zip to your own set lists and presets.")
    private boolean adopt;

    @Option(names = "--bindings", description = "With --import: also take the MIDI bindings that the zip carries.")
    private boolean takeBindings;

    @Override
    public Integer call() throws IOException {
        Folders folders = Folders.ofThisUser();
        SetListFolder folder = new SetListFolder(folders);
        Consumer<String> warnings = warning -> Terminal.report(command, warning);
        if (takeBindings && !adopt) {
            throw new ParameterException(command.commandLine(), "--bindings needs --import");
        }
        if (given == null) {
            if (adopt || zip != null) {
                throw new ParameterException(command.commandLine(), "name the set list");
            }
            List<SetList> lists = folder.list(warnings);
            lists.forEach(list -> Terminal.print(command, heading(list)));
            if (lists.isEmpty()) {
                Terminal.print(command, "You have no set list yet. Make one in the window.");
            }
            return 0;
        }
        SetList list =
                adopt ? importZip(given, folders, warnings) : SetList.read(folder.find(given), folders, warnings);
        List<Song> songs = new SongCheck().of(list.songs());
        Terminal.print(command, heading(list));
        for (int index = 0; index < songs.size(); index++) {
            Song song = songs.get(index);
            String problem = song.problem() == null ? "" : "  CANNOT BE PLAYED: " + song.problem();
            Terminal.print(command, String.format(Locale.ROOT, "%3d  %s%s", index + 1, song.title(), problem));
        }
        long broken = songs.stream().filter(song -> song.problem() != null).count();
        if (broken > 0) {
            throw new IOException(list.file() + ": " + count(broken) + " cannot be played");
        }
        if (zip != null) {
            SetListZip.write(list, new SettingsFile(folders).read(warnings).midi(), zip, folders);
            Terminal.print(command, "Wrote " + zip);
        }
        return 0;
    }

    private SetList importZip(Path exported, Folders folders, Consumer<String> warnings) throws IOException {
        SetListZip.Contents contents = new SetListFolder(folders).importWithBindings(exported, warnings);
        String controls = Binding.titlesOf(contents.bindings());
        if (takeBindings && !controls.isEmpty()) {
            SettingsFile file = new SettingsFile(folders);
            Settings before = file.read(warnings);
            file.save(before, before.withMidi(Binding.merged(before.midi(), contents.bindings())));
            Terminal.print(command, "Took the MIDI bindings for " + controls + ".");
        } else if (!controls.isEmpty()) {
            Terminal.print(
                    command, "It carries MIDI bindings for " + controls + ". To take them, import it with --bindings.");
        } else if (takeBindings) {
            warnings.accept(exported + ": it carries no MIDI bindings");
        }
        return contents.list();
    }

    private static String heading(SetList list) {
        return list.name() + ": " + count(list.songs().size());
    }

    private static String count(long songs) {
        return songs + (songs == 1 ? " song" : " songs");
    }
}
