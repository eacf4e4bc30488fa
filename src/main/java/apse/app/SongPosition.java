package apse.app;

import apse.app.state.Watched;
import apse.app.store.Preset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The preset's name and the place in the set list, which undo brings back with the sound. Running it goes back there. */
record SongPosition(
        Presets presets,
        Watched<Place> place,
        @Nullable Preset preset,
        @Nullable Path list,
        int index) implements Runnable {
    static SongPosition now(Presets presets, Watched<Place> place) {
        Place now = place.get();
        return new SongPosition(
                presets,
                place,
                presets.current().get().orElse(null),
                now.file(),
                now.list() == null ? -1 : now.index());
    }

    @Override
    public void run() {
        presets.showAgain(Optional.ofNullable(preset));
        place.update(this::placeIn);
    }

    /** Another list may have been opened since, or none. */
    private Place placeIn(Place now) {
        if (list != null && list.equals(now.file())) {
            return now.at(index);
        }
        if (preset != null) {
            return now.following(preset.file());
        }
        return now.list() == null ? now.at(-1) : now;
    }
}
