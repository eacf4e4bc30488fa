package apse.app.library;

import apse.audiofile.AudioInfo;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The kinds of recording that names announce, best first: stereo as the recordist meant it beats a decoding of ours. */
enum RecordingType {
    TRUE_STEREO("True stereo", "true.?stereo", 4, 4),
    STEREO("Stereo", "stereo|ortf|xy", 2, 2),
    B_FORMAT("B-format", "b.?format|ambisonics?|ambi.?x|fuma", 3, 16),
    /** Within a longer name, "ms" may be milliseconds. */
    MID_SIDE("Mid-side", "mid.?side|^m[-_]?s$", 2, 2),
    BINAURAL("Binaural", "binaural", 2, 2),
    SURROUND("Surround", "(surround.?)?5[-_.]1|surround|williams", 3, 8),
    MONO("Mono", "mono|omni", 1, 1);

    private static final String WORD_START = "(?i)(?<![\\p{L}\\d])(?:";
    private static final String WORD_END = ")(?![\\p{L}\\d])";

    /** "5_1" in a file's name is more often a position than a type, so only folders are taken at that word. */
    private static final Pattern TYPE_OR_RATE = Pattern.compile("-?" + WORD_START
            + "(?!5[-_]1)(?:"
            + String.join("|", Arrays.stream(values()).map(type -> type.words).toList())
            + ")|(44|44[._]1|48|88|96|192).?k(hz)?" + WORD_END);

    private final String title;
    private final String words;
    private final Pattern pattern;
    private final int fewestChannels;
    private final int mostChannels;

    RecordingType(String title, String words, int fewestChannels, int mostChannels) {
        this.title = title;
        this.words = words;
        this.pattern = Pattern.compile(WORD_START + words + WORD_END);
        this.fewestChannels = fewestChannels;
        this.mostChannels = mostChannels;
    }

    /** Whether a folder's whole name is a type, as "b-format" in an Open AIR download. */
    static boolean isFolder(String name) {
        return Arrays.stream(values())
                .anyMatch(type -> type.pattern.matcher(name).matches());
    }

    static String withoutTypeAndRate(String name) {
        return TYPE_OR_RATE.matcher(name).replaceAll("");
    }

    /** The type of one file. Of the {@code names}, the first to announce a type that fits the channels decides. */
    static String ofFile(List<String> names, AudioInfo info) {
        int channels = info.channels();
        if (info.ambisonic() && B_FORMAT.fits(channels)) {
            return B_FORMAT.title;
        }
        for (String name : names) {
            for (RecordingType type : values()) {
                if (type.fits(channels) && type.pattern.matcher(name).find()) {
                    return type.title;
                }
            }
        }
        return switch (channels) {
            case 1 -> MONO.title;
            case 2 -> STEREO.title;
            case 5, 6, 7, 8 -> SURROUND.title;
            default -> channels + " channels";
        };
    }

    static String ofSet(int channels, boolean ambisonic) {
        return (ambisonic ? B_FORMAT : channels == 2 ? STEREO : TRUE_STEREO).title;
    }

    /** Lower is better. A title that only counts channels is most likely B-format. */
    static int rank(String title) {
        return Arrays.stream(values())
                .filter(type -> type.title.equals(title))
                .findFirst()
                .orElse(B_FORMAT)
                .ordinal();
    }

    private boolean fits(int channels) {
        return channels >= fewestChannels && channels <= mostChannels;
    }
}
