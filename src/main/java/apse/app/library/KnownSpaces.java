package apse.app.library;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names of spaces, from the way in which Open AIR calls its downloads and its files. */
final class KnownSpaces {
    private static final Pattern SLUG = Pattern.compile("[a-z0-9]+([-_][a-z0-9]+)+");
    private static final Pattern SLUG_WORD = Pattern.compile("[-_]");

    private record Known(Pattern start, String title) {}

    /** Files travel without their folders. Only names that no other library is likely to use are listed. */
    private static final List<Known> FILES = List.of(
            known("minster1_", "York Minster"),
            known("mh3_\\d", "Maes Howe"),
            known("hm2_\\d|hm_williams", "Hamilton Mausoleum"),
            known("lyd3_\\d", "St Andrew's Church"),
            known("r1_(omni|ortf|bformat|williams)", "R1 Nuclear Reactor Hall"),
            known("stalbans_[ab]_", "Lady Chapel, St Albans Cathedral"),
            known("rir_jack_lyons_", "Jack Lyons Concert Hall"),
            known("terrys_typing_", "Terry's Typing Room"),
            known("spokane_womans_club", "Spokane Woman's Club"),
            known("st_margarets_ncem", "St Margaret's Church"),
            known("st_andrews_", "St Andrew's Church"),
            known("st_georges_", "St George's Episcopal Church"),
            known("stpatricks_s\\d", "St Patrick's Church, Patrington"),
            known("mine_site\\d_\\dway", "Gill Heads Mine"),
            known("bottledungeon1_", "Falkland Palace Bottle Dungeon"),
            known("falkland_tennis_court_", "Falkland Palace Royal Tennis Court"),
            known("sportscentre_", "Sports Centre, University of York"),
            known("councilchamber_s\\d", "York Guildhall Council Chamber"),
            known("tyndall_bruce_", "Tyndall Bruce Monument"),
            known("alcuin_s\\d", "Alcuin College, University of York"),
            known("usina_main_", "Usina del Arte Symphony Hall"),
            known("middle_tunnel_\\dway", "Innocent Railway Tunnel"),
            known("1a_marble_hall|18a_smoking_room|[34]a_hats_cloaks", "Elveden Hall"));

    private KnownSpaces() {}

    static Optional<String> ofFile(String name) {
        return FILES.stream()
                .filter(known -> known.start().matcher(name).lookingAt())
                .map(Known::title)
                .findFirst();
    }

    /** A download is named in the manner of a web address: "gill-heads-mine". */
    static Optional<String> ofDownload(String folder) {
        if (!SLUG.matcher(folder).matches()) {
            return Optional.empty();
        }
        return Optional.of(SLUG_WORD
                .splitAsStream(folder)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining(" ")));
    }

    private static Known known(String start, String title) {
        return new Known(Pattern.compile(start, Pattern.CASE_INSENSITIVE), title);
    }
}
