package apse.cli;

import static java.util.Objects.requireNonNull;

import apse.app.Place;
import apse.app.Session;
import apse.app.SetLists;
import apse.app.state.Folders;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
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

    /** Opens the list, if one was given, and plays its first song. Says whether it did. */
    boolean open(CommandSpec command, Session session, Folders folders) throws IOException {
        SetLists setLists = session.setLists();
        if (given == null) {
            if (first != null) {
                throw new ParameterException(command.commandLine(), "--song needs --set-list");
            }
            return false;
        }
        for (OptionSpec option : requireNonNull(command.mixins().get("sound")).options()) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new ParameterException(
                        command.commandLine(), option.longestName() + " cannot change the songs of a set list");
            }
        }
        SetList list = SetList.read(new SetListFolder(folders).find(given), folders, session.notices()::warning);
        int song = Objects.requireNonNullElse(first, 1);
        if (song < 1 || song > list.songs().size()) {
            throw new IOException(list.file() + ": it has no song " + song);
        }
        setLists.openAt(list, -1);
        setLists.goTo(song - 1);
        session.rack().catchUp();
        return true;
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
                                "Song " + (place.index() + 1) + " of "
                                        + place.songs().size() + ": " + song.name()
                                        + place.song(1)
                                                .map(next -> " (next: " + next.name() + ")")
                                                .orElse(" (the last)")));
            }
        };
        setLists.place().watch(announce);
        announce.run();
    }
}
