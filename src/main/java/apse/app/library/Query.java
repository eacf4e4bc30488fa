package apse.app.library;

import apse.app.library.Traits.Brightness;
import apse.app.library.Traits.Length;
import apse.audiofile.AudioLocation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the musician is looking for in the library, and in which order. A filter that is null lets everything pass. */
public record Query(
        String text,
        @Nullable Length length,
        @Nullable Brightness brightness,
        @Nullable RoomKind kind,
        boolean favouritesOnly,
        Sorting sorting) {
    /** A word for a sound or a kind counts from so many letters on, so that the list does not empty while it is typed. */
    private static final int LEAST_LETTERS = 2;

    /** Other words for what a search finds by the constant's own name. */
    private static final Map<Enum<?>, List<String>> SYNONYMS = Map.of(
            Length.SHORT, List.of("TIGHT"),
            Length.LONG, List.of("HUGE"),
            Brightness.DARK, List.of("WARM", "DULL"),
            RoomKind.CHURCH, List.of("CHURCHES"),
            RoomKind.OUTDOORS, List.of("OUTSIDE"));

    public enum Sorting {
        FOLDER,
        NAME,
        KIND,
        SHORTEST,
        LONGEST,
        DARKEST,
        BRIGHTEST
    }

    /**
     * A space with those of its takes that were asked for.
     *
     * @param first the one that stands for the space: the best favourite, or else the best
     */
    public record Match(ListedSpace space, List<ListedTake> takes, ListedTake first) {}

    /** Whether the answer may change as more files are analysed. */
    public boolean dependsOnTraits() {
        return length != null
                || brightness != null
                || sorting.compareTo(Sorting.SHORTEST) >= 0
                || Search.wordsIn(text).stream()
                        .anyMatch(word -> !meaning(word, Length.values()).isEmpty()
                                || !meaning(word, Brightness.values()).isEmpty());
    }

    /** The spaces that match, in order. Files without traits pass no filter by sound, and are sorted last. */
    public List<Match> find(
            List<ListedSpace> spaces, Set<AudioLocation> favourites, Function<AudioLocation, Optional<Traits>> traits) {
        List<Word> words = Search.wordsIn(text).stream().map(Word::of).toList();
        Predicate<ListedTake> starred = take -> favourites.contains(take.entry().location());
        List<Match> matches = new ArrayList<>();
        for (ListedSpace space : spaces) {
            List<ListedTake> takes = new ArrayList<>(0);
            for (ListedTake take : space.takes()) {
                Traits sound = traits.apply(take.entry().location()).orElse(null);
                if ((!favouritesOnly || starred.test(take))
                        && passes(space, sound)
                        && hasAll(words, space, take, sound)) {
                    takes.add(take);
                }
            }
            if (!takes.isEmpty()) {
                List<ListedTake> preferred = takes.size() == 1
                        ? takes
                        : takes.stream().filter(starred).toList();
                matches.add(new Match(space, takes, best(preferred.isEmpty() ? takes : preferred)));
            }
        }
        return sorted(matches, match -> traits.apply(match.first().entry().location()));
    }

    static ListedTake best(List<ListedTake> takes) {
        return Collections.min(takes, Comparator.comparing(ListedTake::entry, LibraryOrder.BEST_FIRST));
    }

    private boolean passes(ListedSpace space, @Nullable Traits sound) {
        return (kind == null || kind == space.kind())
                && (length == null || (sound != null && length == sound.length()))
                && (brightness == null || (sound != null && brightness == sound.brightness()));
    }

    private static boolean hasAll(List<Word> words, ListedSpace space, ListedTake take, @Nullable Traits sound) {
        for (Word word : words) {
            if (!word.fits(space, take, sound)) {
                return false;
            }
        }
        return true;
    }

    private List<Match> sorted(List<Match> matches, Function<Match, Optional<Traits>> traits) {
        Function<ToDoubleFunction<Traits>, List<Match>> bySound = figure -> by(
                matches, match -> traits.apply(match).map(figure::applyAsDouble).orElse(Double.MAX_VALUE));
        return switch (sorting) {
            case FOLDER -> matches;
            case NAME ->
                by(matches, match -> LibraryOrder.naturalKey(match.space().title()));
            case KIND ->
                by(
                        matches,
                        match -> Optional.ofNullable(match.space().kind())
                                .map(RoomKind::ordinal)
                                .orElse(Integer.MAX_VALUE));
            case SHORTEST -> bySound.apply(Traits::seconds);
            case LONGEST -> bySound.apply(sound -> -sound.seconds());
            case DARKEST -> bySound.apply(Traits::brightnessDb);
            case BRIGHTEST -> bySound.apply(sound -> -sound.brightnessDb());
        };
    }

    /** Each key is found once: that is quicker, and traits that arrive meanwhile cannot upset the sort. */
    private static <K extends Comparable<K>> List<Match> by(List<Match> matches, Function<Match, K> key) {
        return matches.stream()
                .map(match -> Map.entry(key.apply(match), match))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static <E extends Enum<E>> List<E> meaning(String word, E[] constants) {
        List<E> meant = new ArrayList<>();
        for (E constant : constants) {
            if (word.length() >= LEAST_LETTERS
                    && ((constant.name() + "S").startsWith(word)
                            || SYNONYMS.getOrDefault(constant, List.of()).stream()
                                    .anyMatch(other -> other.startsWith(word)))) {
                meant.add(constant);
            }
        }
        return meant;
    }

    /** A word of the search, which may be part of a name, or stand for a sound or a kind. */
    private record Word(String text, List<Length> lengths, List<Brightness> brightnesses, List<RoomKind> kinds) {
        static Word of(String text) {
            return new Word(
                    text,
                    meaning(text, Length.values()),
                    meaning(text, Brightness.values()),
                    meaning(text, RoomKind.values()));
        }

        boolean fits(ListedSpace space, ListedTake take, @Nullable Traits sound) {
            return take.words().contains(text)
                    || kinds.contains(space.kind())
                    || (sound != null
                            && (lengths.contains(sound.length()) || brightnesses.contains(sound.brightness())));
        }
    }
}
