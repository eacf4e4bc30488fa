package apse.app;

import apse.app.state.Side;
import apse.app.state.Sound;
import apse.app.state.Worker;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Stores the settings a moment after they change, and once more at the end. */
final class Autosave implements AutoCloseable {
    /** A burst of changes, as from a knob, costs one write in this time. */
    private static final Duration DELAY = Duration.ofSeconds(1);

    private final SettingsFile file;
    private final Session session;
    private final Library library;
    private final Worker worker;
    private volatile boolean soundIsSkipped;
    private Settings saved;
    private boolean failing;

    Autosave(SettingsFile file, Settings atStart, Session session, Library library) {
        this.file = file;
        this.session = session;
        this.library = library;
        saved = atStart;
        worker = new Worker("settings", session.notices());
        Runnable changed = () -> worker.runNewest(this::save, DELAY);
        session.panel().watch(changed);
        // At once, as the bookmark is: after a crash the song's name must come back with its own sound.
        session.presets().current().watch(() -> worker.run(this::save));
        List.of(
                        session.transport().setup(),
                        session.sources().loopFile(),
                        session.midi().bindings(),
                        library.roots(),
                        library.favourites())
                .forEach(value -> value.watch(changed));
    }

    void skipSound() {
        soundIsSkipped = true;
    }

    private synchronized void save() {
        Sound playing = new Sound(
                session.rack().slot(Side.A).toRemember(), session.panel().mix().get());
        Settings now = new Settings(
                soundIsSkipped ? saved.sound() : playing,
                session.comparison().slotB().orElse(null),
                session.transport().setup().get(),
                session.sources().loopFile().get().orElse(null),
                library.added(),
                library.favourites().get(),
                session.midi().bindings().get(),
                session.panel().rig().get());
        if (now.equals(saved)) {
            return;
        }
        try {
            file.save(saved, now);
            saved = now;
            failing = false;
        } catch (IOException failure) {
            if (!failing) {
                session.notices().problem(failure);
            }
            failing = true;
        }
    }

    @Override
    public void close() {
        save();
        worker.close();
    }
}
