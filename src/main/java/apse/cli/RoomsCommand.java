package apse.cli;

import apse.app.download.Credit;
import apse.app.download.RoomFolder;
import apse.app.download.RoomServer;
import apse.app.library.Attachments;
import apse.app.library.KnownSpace;
import apse.app.library.KnownSpaces;
import apse.app.library.Space;
import apse.app.state.Folders;
import apse.audiofile.AudioFileException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "rooms", description = "List the real spaces of the Open AIR library, or download one.")
final class RoomsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--get",
            paramLabel = "NAME",
            description = "Download this space into your library. Only this goes on the network.")
    private @Nullable String wanted;

    @Option(
            names = "--from",
            paramLabel = "URL",
            description = "Another copy of the server's folder. Default: " + RoomServer.VARIABLE
                    + ", or else the University of York's.")
    private String address = RoomServer.usualAddress();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        RoomFolder folder = new RoomFolder(Folders.ofThisUser());
        RoomServer server;
        try {
            server = RoomServer.at(address);
        } catch (IllegalArgumentException malformed) {
            throw new ParameterException(command.commandLine(), malformed.getMessage(), malformed);
        }
        try {
            if (wanted == null) {
                list(folder, server);
            } else {
                get(find(wanted), folder, server);
            }
            return CommandLine.ExitCode.OK;
        } catch (CancellationException stopped) {
            return CommandLine.ExitCode.SOFTWARE;
        }
    }

    private void list(RoomFolder folder, RoomServer server) throws IOException {
        if (json) {
            ObjectNode root = JsonNodeFactory.instance.objectNode();
            ArrayNode rooms = root.putArray("rooms");
            KnownSpaces.all().forEach(space -> rooms.add(describe(space, folder, server)));
            print(root);
            return;
        }
        for (KnownSpace space : KnownSpaces.all()) {
            String size = space.megabytes() == 0 ? "" : space.megabytes() + " MB";
            Terminal.print(
                    command,
                    String.format(
                            Locale.ROOT,
                            "%-35s %-10s %6s  %s",
                            space.title(),
                            space.kind().word(),
                            folder.has(space) ? "here" : size,
                            space.key()));
        }
        Terminal.print(command, "To download one: apse rooms --get york-minster");
    }

    /** By its key, or by any words that fit only one. */
    private KnownSpace find(String name) {
        List<KnownSpace> fitting = KnownSpaces.named(name)
                .or(() -> KnownSpaces.all().stream()
                        .filter(space -> space.title().equalsIgnoreCase(name))
                        .findFirst())
                .map(List::of)
                .orElseGet(() -> KnownSpaces.all().stream()
                        .filter(space -> !name.isBlank() && space.matches(name))
                        .toList());
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        String keys = fitting.stream().map(KnownSpace::key).collect(Collectors.joining(", "));
        throw new ParameterException(
                command.commandLine(),
                "'" + name
                        + (keys.isEmpty()
                                ? "' is none of the spaces that 'apse rooms' lists"
                                : "' could be any of " + keys));
    }

    private void get(KnownSpace space, RoomFolder folder, RoomServer server) throws IOException {
        Credit credit = Credit.in(readMe(download(space, folder, server)));
        if (json) {
            print(describe(space, folder, server).put("credit", credit.credit()).put("licence", credit.licence()));
        } else {
            Terminal.print(command, space.title() + " is in your library: " + folder.zipOf(space));
            credit.lines().forEach(line -> Terminal.print(command, line));
        }
    }

    private Space download(KnownSpace space, RoomFolder folder, RoomServer server) throws IOException {
        ShutdownHook hook = ShutdownHook.interrupting();
        try (ProgressBar bar = new ProgressBar(command.commandLine().getErr())) {
            return folder.get(space, server, progress -> bar.accept(progress.share()));
        } catch (IOException failure) {
            throw new IOException(failure.getMessage() + ". In a browser, try " + server.folderOf(space), failure);
        } finally {
            hook.remove();
        }
    }

    private String readMe(Space space) {
        try {
            return space.readMe() == null ? "" : Attachments.text(space.readMe());
        } catch (AudioFileException unreadable) {
            Terminal.report(command, String.valueOf(unreadable.getMessage()));
            return "";
        }
    }

    private static ObjectNode describe(KnownSpace space, RoomFolder folder, RoomServer server) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", space.key())
                .put("title", space.title())
                .put("place", space.place())
                .put("kind", space.kind().word())
                .put("megabytes", space.megabytes() == 0 ? null : Integer.valueOf(space.megabytes()))
                .put("url", server.folderOf(space).toString())
                .put("file", folder.has(space) ? folder.zipOf(space).toString() : null);
    }

    private void print(ObjectNode object) throws IOException {
        Terminal.print(
                command,
                new ObjectMapper()
                        .writer()
                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .writeValueAsString(object));
    }
}
