package apse.app.library;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import apse.app.library.TraitCache.Stamp;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.Cancellation;
import apse.impulse.analysis.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Finds the {@link Traits} of the library's files in the background, and remembers them. It is idle until asked. */
public final class LibraryAnalysis implements AutoCloseable {
    private static final String FILE_NAME = "library-analysis.gz";

    /** While sound plays, it rests so many times as long as it has worked, which leaves the cores and the heap calm. */
    private static final int REST_PER_WORK = 5;

    private static final long LONGEST_REST_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long REPORT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long SAVE_NANOS = Duration.ofMinutes(1).toNanos();

    /** As many as a tall window shows. */
    private static final int MOST_URGENT = 32;

    /** Each report differs from the last, so that a watcher hears of new traits even if the number is the same. */
    public record Progress(int filesLeft, int report) {}

    private final TraitCache cache;
    private final BooleanSupplier soundPlays;
    private final Worker worker;
    private final Watched<Progress> progress = new Watched<>(new Progress(0, 0));
    private final AtomicInteger newestRequest = new AtomicInteger();
    private final Queue<AudioLocation> urgent = new ArrayBlockingQueue<>(MOST_URGENT);

    /** Not stored, as the cause may pass: these are tried again when they change, and at the next start. */
    private final Map<AudioLocation, Stamp> unreadable = new HashMap<>();

    /** The results are kept in {@code folder}. */
    public LibraryAnalysis(Path folder, BooleanSupplier soundPlays, Notices notices) {
        this.soundPlays = soundPlays;
        cache = new TraitCache(folder.resolve(FILE_NAME));
        worker = new Worker("library-analysis", notices);
    }

    /** Empty until the file has been measured, and if it cannot be. Does not block. */
    public Optional<Traits> of(AudioLocation file) {
        return cache.get(file);
    }

    public Watched<Progress> progress() {
        return progress;
    }

    /** Measures those of the files that are new or have changed, the first ones first. It ends any earlier request. */
    public void analyse(List<AudioLocation> files) {
        int request = newestRequest.incrementAndGet();
        worker.runNewest(() -> {
            Cancellation scope = Cancellation.when(() -> newestRequest.get() != request);
            try (scope) {
                cache.load();
                new Pass(files).run();
            } finally {
                cache.save(files);
            }
        });
    }

    /** Lets a file that is on screen go before the others. Does not block. */
    public void prefer(AudioLocation file) {
        while (!urgent.offer(file)) {
            urgent.poll();
        }
    }

    /** Stops until the next request. */
    public void pause() {
        newestRequest.incrementAndGet();
    }

    /** What has been measured so far is saved. */
    @Override
    public void close() {
        pause();
        worker.finish();
    }

    /** One walk through the files. Its large arrays go when it ends. */
    private final class Pass {
        private final List<AudioLocation> listed;
        private final TraitMeter meter = new TraitMeter();
        private final Map<AudioLocation, Stamp> due = new HashMap<>();
        private long reportedAt;
        private long savedAt = System.nanoTime();

        Pass(List<AudioLocation> listed) {
            this.listed = listed;
        }

        void run() {
            Map<Path, List<AudioLocation>> byFile =
                    listed.stream().collect(groupingBy(AudioLocation::file, LinkedHashMap::new, toList()));
            byFile.forEach(this::findDue);
            report();
            byFile.forEach(this::measureDue);
            due.clear();
            report();
        }

        /** The {@code members} are the file itself, or entries of it if it is a zip. */
        private void findDue(Path file, List<AudioLocation> members) {
            Samples.stopIfInterrupted();
            try {
                Stamp stamp = Stamp.of(file);
                members.stream()
                        .filter(member -> !cache.confirm(member, stamp) && !stamp.equals(unreadable.get(member)))
                        .forEach(member -> due.put(member, stamp));
            } catch (IOException gone) {
                // The next scan takes it off the list.
            }
        }

        private void measureDue(Path file, List<AudioLocation> members) {
            if (members.stream().filter(due::containsKey).count() > 1) {
                try {
                    // Held open, or each entry would read the zip's whole directory again.
                    AudioFiles.withZipEntries(file, entries -> {
                        members.forEach(this::measureInTurn);
                        return entries;
                    });
                } catch (AudioFileException damaged) {
                    // Each entry then fails by itself.
                }
            }
            members.forEach(this::measureInTurn);
        }

        private void measureInTurn(AudioLocation file) {
            for (AudioLocation shown = urgent.poll(); shown != null; shown = urgent.poll()) {
                measure(shown);
            }
            measure(file);
        }

        private void measure(AudioLocation file) {
            Stamp stamp = due.remove(file);
            if (stamp == null) {
                return;
            }
            long began = System.nanoTime();
            try {
                cache.put(file, stamp, meter.measure(file));
            } catch (AudioFileException unusable) {
                // Playing it says why.
                unreadable.put(file, stamp);
            }
            long now = System.nanoTime();
            if (now - reportedAt > REPORT_NANOS) {
                report();
            }
            if (now - savedAt > SAVE_NANOS) {
                cache.save(listed);
                savedAt = now;
            }
            if (soundPlays.getAsBoolean()) {
                LockSupport.parkNanos(Math.min(LONGEST_REST_NANOS, REST_PER_WORK * (now - began)));
            }
        }

        private void report() {
            reportedAt = System.nanoTime();
            progress.update(old -> new Progress(due.size(), old.report() + 1));
        }
    }
}
