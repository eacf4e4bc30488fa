package apse.app.library;

import apse.audiofile.AudioLocation;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Open AIR download, one plain folder of impulse responses, or a lone file.
 *
 * @param entries at least one, sorted by position and then by type
 */
public record Space(
        String title,
        List<Entry> entries,
        @Nullable AudioLocation photo,
        @Nullable AudioLocation readMe) {
    public Space {
        entries = List.copyOf(entries);
    }

    /** The entry to play first. */
    public Entry best() {
        return Collections.min(entries, LibraryOrder.BEST_FIRST);
    }
}
