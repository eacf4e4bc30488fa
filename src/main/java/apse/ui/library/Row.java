package apse.ui.library;

import apse.app.library.ListedSpace;
import apse.app.library.ListedTake;
import apse.app.library.Query.Match;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One line of the library. */
sealed interface Row {
    /** What goes off the list with this line; null if nothing can. */
    @Nullable
    Path root();

    record Heading(String title, @Nullable Path root) implements Row {}

    record Missing(Path root) implements Row {}

    /** A line that plays when it is clicked. */
    sealed interface Playable extends Row {
        Match match();

        ListedTake take();

        default AudioLocation location() {
            return take().entry().location();
        }

        /** A folder of many spaces is removed at its heading, or from the menu of one of them. */
        @Override
        default @Nullable Path root() {
            return take().wholeRoot() ? take().root() : null;
        }
    }

    record SpaceRow(Match match, boolean unfolded) implements Playable {
        @Override
        public ListedTake take() {
            return match.first();
        }
    }

    record TakeRow(Match match, ListedTake take) implements Playable {}

    /** What stays the same of a space while the library changes, so that it stays unfolded. */
    static String keyOf(ListedSpace space) {
        return space.section().title() + "/" + space.title();
    }

    /** Whether this is the line to light while that file plays. */
    default boolean standsFor(@Nullable AudioLocation file) {
        if (this instanceof SpaceRow row) {
            // A plain loop, as each key press asks this of every line.
            List<ListedTake> takes = row.unfolded() ? List.of() : row.match().takes();
            for (int i = 0; i < takes.size(); i++) {
                if (takes.get(i).entry().location().equals(file)) {
                    return true;
                }
            }
        }
        return this instanceof TakeRow row && row.location().equals(file);
    }

    /** Each space, after a heading wherever {@code heading} gives a new one, and before its takes if it is unfolded. */
    static List<Row> of(List<Match> matches, Function<ListedSpace, Optional<Heading>> heading, Set<String> unfolded) {
        List<Row> rows = new ArrayList<>();
        Optional<Heading> last = Optional.empty();
        for (Match match : matches) {
            Optional<Heading> own = heading.apply(match.space());
            if (!own.equals(last)) {
                own.ifPresent(rows::add);
                last = own;
            }
            boolean open = match.takes().size() > 1 && unfolded.contains(keyOf(match.space()));
            rows.add(new SpaceRow(match, open));
            if (open) {
                match.takes().forEach(take -> rows.add(new TakeRow(match, take)));
            }
        }
        return rows;
    }
}
