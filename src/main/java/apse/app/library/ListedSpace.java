package apse.app.library;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the library: a space, with all its takes and layouts.
 *
 * @param kind null if no name tells it
 * @param takes at least one, by position and then by type
 */
public record ListedSpace(
        String title, Section section, @Nullable RoomKind kind, List<ListedTake> takes) {
    /** The heading over a run of spaces, and the root that goes off the list with it, if any. */
    public record Section(String title, @Nullable Path root) {}

    /** What tells a take from the others: "site2 · Stereo". The words that all positions begin with are left out. */
    public String nameOf(ListedTake take) {
        String position = take.entry().position() + " ";
        int shared = position.length();
        for (ListedTake other : takes) {
            while (!(other.entry().position() + " ").regionMatches(true, 0, position, 0, shared)) {
                shared = position.lastIndexOf(' ', shared - 2) + 1;
            }
        }
        String own = position.substring(shared).strip();
        return own.isEmpty() ? take.entry().type() : own + " · " + take.entry().type();
    }
}
