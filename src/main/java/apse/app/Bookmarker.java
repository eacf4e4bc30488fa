package apse.app;

import apse.app.state.Folders;
import apse.app.state.Worker;
import apse.app.store.Bookmark;
import apse.app.store.Preset;
import apse.app.store.StoreException;
import apse.log.Log;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings back the preset's name, the set list and the song at the next start, also after a crash. */
final class Bookmarker implements AutoCloseable {
    private final Session session;
    private final Folders folders;
    private final Worker worker;

    /** Null until the bookmark has been read, and for good if it cannot be. */
    private @Nullable Bookmark saved;

    Bookmarker(Session session, Folders folders) {
        this.session = session;
        this.folders = folders;
        worker = new Worker("bookmark", session.notices());
    }

    void start() {
        worker.run(this::resume);
        Runnable changed = () -> worker.runNewest(this::save);
        session.presets().current().watch(changed);
        session.setLists().place().watch(changed);
    }

    private void resume() {
        try {
            Bookmark last = Bookmark.read(folders);
            Optional.ofNullable(last.preset()).ifPresent(session.presets()::resume);
            Optional.ofNullable(last.setList())
                    .ifPresent(list -> session.setLists().resume(list, last.song() - 1));
            remember(last);
        } catch (StoreException unusable) {
            session.notices().problem(unusable);
        }
        session.setLists().refresh();
    }

    private synchronized void remember(Bookmark bookmark) {
        saved = bookmark;
    }

    private synchronized void save() {
        Place place = session.setLists().place().get();
        Bookmark now = new Bookmark(
                session.presets().current().get().map(Preset::file).orElse(null),
                place.file(),
                place.list() == null ? 0 : place.index() + 1);
        if (saved != null && !now.equals(saved)) {
            saved = now;
            try {
                now.write(folders);
            } catch (IOException failure) {
                // The settings are in the same folder, and their failure is shown.
                Log.warning(String.valueOf(failure.getMessage()));
            }
        }
    }

    @Override
    public void close() {
        worker.close();
        save();
    }
}
