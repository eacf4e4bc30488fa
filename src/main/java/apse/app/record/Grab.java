package apse.app.record;

import apse.app.play.Panel;
import apse.app.play.Transport;
import apse.app.slot.Rack;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileNames;
import apse.app.store.Mentions;
import apse.app.store.PresetFolder;
import apse.app.store.WholeFile;
import apse.audiofile.AudioLocation;
import apse.effect.EffectChain;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import apse.impulse.capture.CaptureException;
import apse.impulse.capture.Phrase;
import apse.impulse.capture.Take;
import apse.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the last seconds of playing into the impulse response, while the sound goes on. A grab is a file like any other,
 * so that presets and the next start can use it; the oldest are cleared away unless they are kept.
 */
public final class Grab implements AutoCloseable {
    private static final int MOST_UNKEPT = 50;
    private static final String PREFIX = "Grab ";
    private static final String EXTENSION = ".wav";
    private static final Pattern NAME = Pattern.compile(PREFIX + "[0-9-]{10} [0-9. ]+wav");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH.mm.ss", Locale.ROOT);

    /** The other shaping would change the pitch or the course of what was played, and so goes back to rest. */
    private static final List<Control> STAYING = List.of(
            Control.FLATTEN,
            Control.LOW_CUT,
            Control.HIGH_CUT,
            Control.WIDTH,
            Control.PRE_DELAY,
            Control.PRE_DELAY_NOTE,
            Control.TEMPO);

    private final Folders folders;
    private final Path folder;
    private final Rack rack;
    private final Panel panel;
    private final Transport transport;
    private final Notices notices;
    private final Worker worker;
    private final Watched<Boolean> keepable = new Watched<>(false);

    public Grab(Folders folders, Rack rack, Panel panel, Transport transport, Notices notices) {
        this.folders = folders;
        this.rack = rack;
        this.panel = panel;
        this.transport = transport;
        this.notices = notices;
        folder = folders.grabs().toAbsolutePath().normalize();
        worker = new Worker("grab", notices);
        panel.watch(this::follow);
        follow();
    }

    private void follow() {
        keepable.update(old -> playing().isPresent());
    }

    private Optional<Path> playing() {
        return Optional.of(panel.patch().impulse().file()).filter(file -> file.startsWith(folder));
    }

    /** Whether the selected slot plays a grab that is not in the library. */
    public Watched<Boolean> keepable() {
        return keepable;
    }

    /** Grabs into the selected slot. */
    public void take() {
        Slot.Claim claim = panel.slot().claim();
        Room room = panel.room();
        worker.runNewest(() -> {
            if (!transport.isRunning()) {
                notices.news("There is nothing to grab. Go live and play something, then press Grab.");
                return;
            }
            try {
                EffectChain chain = rack.chain();
                Take take = Phrase.last(chain.recentInput(), chain.rate());
                Path file = FileNames.unused(
                        folder,
                        PREFIX + LocalDateTime.now(ZoneId.systemDefault()).format(TIME),
                        EXTENSION);
                WholeFile.writeInOwnFolder(file, WavFiles.of(take.channels(), take.rate(), "Grabbed with Apse"));
                Layout layout = take.channels().length == 1 ? Layout.MONO : Layout.STEREO;
                claim.load(old -> old.changed(room, seen -> grabbed(seen, file).withLayout(layout)), () -> {});
                clearOldest();
            } catch (CaptureException nothing) {
                notices.news(String.valueOf(nothing.getMessage()));
            } catch (IOException failure) {
                notices.problem(failure);
            }
        });
    }

    private static Patch grabbed(Patch old, Path file) {
        Patch patch = Patch.of(AudioLocation.of(file))
                .withEngine(old.engine().engine())
                .withPartition(old.engine().partition())
                .withLevel(Recipe.Level.CAPPED)
                .withEffects(old.effects())
                .withSecond(old.second());
        for (Control control : STAYING) {
            patch = control.set(patch, control.get(old));
        }
        return patch;
    }

    /** Copies the grab that plays to the captures, plays it from there, and tells {@code onKept} the new file. */
    public void keep(Consumer<Path> onKept) {
        Slot slot = panel.slot();
        playing()
                .ifPresent(grab -> worker.run(() -> {
                    String name = grab.getFileName().toString().replace(EXTENSION, "");
                    Path kept = FileNames.unused(folders.captures(), name, EXTENSION)
                            .toAbsolutePath()
                            .normalize();
                    try {
                        WholeFile.writeInOwnFolder(kept, draft -> Files.copy(grab, draft));
                        slot.follow(patch -> patch.renamed(grab, kept));
                        onKept.accept(kept);
                        notices.news("Kept " + name + " in the library.");
                    } catch (IOException failure) {
                        notices.problem(failure);
                    }
                }));
    }

    /** Spares every grab that is or may be needed. When in doubt it keeps them all. */
    private void clearOldest() {
        try {
            List<Path> old;
            try (Stream<Path> files = Files.list(folder)) {
                old = files.filter(file -> NAME.matcher(nameOf(file)).matches())
                        .sorted(Comparator.reverseOrder())
                        .skip(MOST_UNKEPT)
                        .toList();
            }
            if (old.isEmpty() || isAnyMisspelt()) {
                return;
            }
            Set<String> needed = new HashSet<>(Mentions.of(NAME, folders));
            for (Side side : Side.values()) {
                rack.slot(side)
                        .reachable()
                        .forEach(patch -> patch.impulses().forEach(impulse -> needed.add(nameOf(impulse.file()))));
            }
            for (Path file : old) {
                if (!needed.contains(nameOf(file))) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException doubt) {
            Log.warning("The oldest grabs are kept: " + doubt.getMessage());
        }
    }

    /** A preset that asks for a grab which is not there may mean any of them. */
    private boolean isAnyMisspelt() {
        return new PresetFolder(folders)
                .ownAndEarlier().stream()
                        .flatMap(preset -> preset.sound().patch().impulses().stream())
                        .map(AudioLocation::file)
                        .anyMatch(file ->
                                (file.startsWith(folder) || nameOf(file).startsWith(PREFIX)) && Files.notExists(file));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    @Override
    public void close() {
        worker.finish();
    }
}
