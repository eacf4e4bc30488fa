package apse.impulse;

import static apse.impulse.Layout.AMBIX;
import static apse.impulse.Layout.FUMA;
import static apse.impulse.Layout.MID_SIDE;
import static apse.impulse.Layout.N3D;
import static apse.impulse.Layout.SURROUND;
import static apse.impulse.Layout.TRUE_STEREO;

import apse.audiofile.AudioLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the names of a file and its folder say about its layout. A word with other meanings counts for little. */
final class NameEvidence {
    private record Word(Pattern pattern, String meaning, double inName, double inFolder, List<Layout> layouts) {}

    private static final List<Word> WORDS = List.of(
            word("true.?stereo|ll.?lr.?rl.?rr", "true stereo", 7.5, 5, TRUE_STEREO),
            word("ts", "true stereo", 2, 2, TRUE_STEREO),
            word("hesuvi|hrirs?", "HeSuVi", 2, 2, TRUE_STEREO),
            word("ambi.?x|sn3d", "ambiX", 7.5, 5, AMBIX),
            word("acn|wyzx", "ambisonics", 7.5, 5, AMBIX, N3D),
            word("n3d", "N3D", 7.5, 5, N3D),
            word("fu.?ma|furse.?malham|wxyz?|amb$", "FuMa", 7.5, 5, FUMA),
            word("b.?format|ambisonics?|sound.?field|[fh]oa", "B-format", 7.5, 5, FUMA, AMBIX, N3D),
            // Libraries also call true stereo "quad", and headphone effects "surround".
            word("surround|lcr", "surround", 3, 3, SURROUND),
            word("quad(raphonic)?", "quad", 1.5, 1.5, SURROUND),
            word("mid.?side", "mid-side", 4.5, 4.5, MID_SIDE),
            // "MS" is also a unit of time and the name of synthesizers.
            word("(?<!\\d ?)m[-_+&]?s(?!.?[12]0\\b)", "mid-side", 3.5, 3.5, MID_SIDE),
            word("(balcony|stalls|circle|gallery|row|seat|aisle)\\W?.?mid.?side", "", -3, -3, MID_SIDE));

    private NameEvidence() {}

    /** A word counts once, and the folder only if the name of the file leaves room for doubt. */
    static List<Evidence> of(AudioLocation location) {
        List<Evidence> evidence = new ArrayList<>();
        String name = spaced(location.name());
        String folder = spaced(PathParts.folder(location));
        for (Word word : WORDS) {
            if (word.pattern().matcher(name).find()) {
                add(evidence, word, word.inName(), "The file's name");
            }
        }
        boolean named = evidence.stream().anyMatch(point -> point.weight() > 4);
        for (Word word : WORDS) {
            if (!named
                    && word.pattern().matcher(folder).find()
                    && !word.pattern().matcher(name).find()) {
                add(evidence, word, word.inFolder(), "The folder's name");
            }
        }
        return evidence;
    }

    private static void add(List<Evidence> evidence, Word word, double weight, String source) {
        word.layouts()
                .forEach(
                        layout -> evidence.add(new Evidence(layout, weight, source + " says " + word.meaning() + ".")));
    }

    private static String spaced(String name) {
        return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    }

    private static Word word(String alternatives, String meaning, double inName, double inFolder, Layout... layouts) {
        return new Word(
                Pattern.compile("(?<![a-z])(?:" + alternatives + ")(?![a-z])"),
                meaning,
                inName,
                inFolder,
                List.of(layouts));
    }
}
