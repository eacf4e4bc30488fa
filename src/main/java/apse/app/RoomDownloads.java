package apse.app;

import apse.app.download.Progress;
import apse.app.download.RoomFolder;
import apse.app.download.RoomServer;
import apse.app.library.KnownSpace;
import apse.app.library.KnownSpaces;
import apse.app.state.Folders;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.device.stream.Threads;
import apse.log.Log;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gets Open AIR's spaces in the background, one after another, and plays each as it arrives. */
public final class RoomDownloads implements AutoCloseable {
    private static final long CLOSE_MILLIS = 2000;

    private final RoomFolder folder;
    private final Library library;
    private final Notices notices;
    private final Supplier<Predicate<AudioLocation>> player;
    private final Worker lister;
    private final Watched<Set<KnownSpace>> kept = new Watched<>(Set.of());
    private final Watched<Map<KnownSpace, Progress>> underWay = new Watched<>(Map.of());
    private final Map<KnownSpace, Thread> threads = new ConcurrentHashMap<>();
    private final Semaphore turn = new Semaphore(1, true);
    private volatile String address = RoomServer.usualAddress();

    /** What {@code player} gives plays a response and says so, unless something else has been chosen since it was asked. */
    RoomDownloads(Folders folders, Library library, Notices notices, Supplier<Predicate<AudioLocation>> player) {
        this.library = library;
        this.notices = notices;
        this.player = player;
        folder = new RoomFolder(folders);
        lister = new Worker("rooms", notices);
    }

    /** The spaces that are on the disk, as of the last {@link #refresh}. */
    public Watched<Set<KnownSpace>> kept() {
        return kept;
    }

    /** Also those that wait for their turn. */
    public Watched<Map<KnownSpace, Progress>> underWay() {
        return underWay;
    }

    /** Names another copy of the server's folder. */
    public void getFrom(String otherAddress) {
        address = otherAddress;
    }

    /** Looks at the disk, and not at the network. */
    public void refresh() {
        lister.runNewest(this::list);
    }

    private synchronized void list() {
        kept.set(KnownSpaces.all().stream().filter(folder::has).collect(Collectors.toSet()));
    }

    /** Plays the space, after downloading it if it is not here yet. */
    public void get(KnownSpace space) {
        server().ifPresent(server -> {
            Predicate<AudioLocation> play = player.get();
            Thread thread = Threads.daemon("apse-download", () -> run(space, server, play));
            if (threads.putIfAbsent(space, thread) == null) {
                report(space, kept.get().contains(space) ? null : Progress.NONE);
                thread.start();
            }
        });
    }

    public void cancel(KnownSpace space) {
        Optional.ofNullable(threads.get(space)).ifPresent(Thread::interrupt);
    }

    private Optional<RoomServer> server() {
        try {
            return Optional.of(RoomServer.at(address));
        } catch (IllegalArgumentException malformed) {
            notices.problem(RoomServer.VARIABLE + ": " + malformed.getMessage());
            return Optional.empty();
        }
    }

    private void run(KnownSpace space, RoomServer server, Predicate<AudioLocation> play) {
        try {
            boolean isNew = !folder.has(space);
            boolean plays = play.test(isNew ? fetchInTurn(space, server) : fetch(space, server));
            if (isNew) {
                notices.news(space.title() + " is in your library now" + (plays ? "." : ". Click it to play it."));
            }
        } catch (IOException failure) {
            Log.problem("The download from " + server.folderOf(space) + " failed", failure);
            notices.post(new Notice(
                    Notice.Severity.PROBLEM,
                    String.valueOf(failure.getMessage()),
                    new Notice.OpenInBrowser(server.folderOf(space))));
        } catch (InterruptedException | CancellationException cancelled) {
            // Whoever cancelled it wants no word of it.
        } finally {
            list();
            report(space, null);
            threads.remove(space);
        }
    }

    private AudioLocation fetchInTurn(KnownSpace space, RoomServer server) throws IOException, InterruptedException {
        turn.acquire();
        try {
            return fetch(space, server);
        } finally {
            turn.release();
        }
    }

    private AudioLocation fetch(KnownSpace space, RoomServer server) throws IOException {
        AudioLocation best = folder.get(space, server, progress -> report(space, progress))
                .best()
                .location();
        if (library.spaceOf(best).isEmpty()) {
            library.add(folder.zipOf(space));
        }
        return best;
    }

    private void report(KnownSpace space, @Nullable Progress progress) {
        underWay.update(old -> {
            Map<KnownSpace, Progress> next = new HashMap<>(old);
            next.compute(space, (same, before) -> progress);
            return next;
        });
    }

    /** Cancels all, and waits for their unfinished files to go. */
    @Override
    public void close() {
        List<Thread> running = List.copyOf(threads.values());
        running.forEach(Thread::interrupt);
        running.forEach(thread -> Threads.join(thread, CLOSE_MILLIS));
        lister.close();
    }
}
