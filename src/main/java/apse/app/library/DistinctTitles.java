package apse.app.library;

import apse.audiofile.FileProblems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells spaces of the same name apart by the folders above them: "Church / Front" and "Hall / Front". */
final class DistinctTitles {
    private static final String BETWEEN = " / ";

    private DistinctTitles() {}

    /** The same spaces in the same order, each with as few folders before its title as it takes. */
    static List<Space> of(List<Space> spaces) {
        Map<String, List<List<String>>> ways = new HashMap<>();
        spaces.forEach(space ->
                ways.computeIfAbsent(space.title(), title -> new ArrayList<>()).add(above(space)));
        Map<String, Integer> depths =
                ways.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, same -> depth(same.getValue())));
        return spaces.stream()
                .map(space -> withFolders(space, last(above(space), depths.getOrDefault(space.title(), 0))))
                .toList();
    }

    private static int depth(List<List<String>> ways) {
        long different = ways.stream().distinct().count();
        for (int depth = 0; ; depth++) {
            int count = depth;
            if (ways.stream().map(way -> last(way, count)).distinct().count() == different) {
                return depth;
            }
        }
    }

    /** The folders above those that the title names. */
    private static List<String> above(Space space) {
        List<String> way = ScannedFile.foldersAround(space.entries().get(0).location());
        String[] named = space.title().split(BETWEEN, -1);
        String own = letters(named[named.length - 1]);
        int end = way.size() - 1;
        while (end > 0 && !letters(way.get(end)).equals(own)) {
            end--;
        }
        return way.subList(0, Math.max(0, end - named.length + 1));
    }

    /** What a title keeps of its folder's name. */
    private static String letters(String name) {
        return Search.fold(name).replaceAll("[^\\p{L}\\d]", "");
    }

    private static List<String> last(List<String> way, int count) {
        return way.subList(Math.max(0, way.size() - count), way.size());
    }

    private static Space withFolders(Space space, List<String> folders) {
        String title = FileProblems.printable(String.join(BETWEEN, folders)) + BETWEEN + space.title();
        return folders.isEmpty() ? space : new Space(title, space.entries(), space.photo(), space.readMe());
    }
}
