package apse.app.library;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One response of a {@link ListedSpace}.
 *
 * @param root the file, folder or zip that brought it, if that can be taken off the list
 * @param wholeRoot whether that brought no other space
 * @param words all that a search looks through, ready for {@link Search}
 */
public record ListedTake(Entry entry, @Nullable Path root, boolean wholeRoot, String words) {}
