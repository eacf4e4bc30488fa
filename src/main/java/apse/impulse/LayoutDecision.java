package apse.impulse;

import apse.audiofile.AudioClip;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.SoundField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the channels of one file mean, and why. The header counts first, then name, folder and signal. */
record LayoutDecision(Layout layout, String reason) {
    private static final Pattern TRUE_STEREO = words("true.?stereo|ll.?lr.?rl.?rr|ts");
    private static final Pattern AMBIX = words("ambi.?x|acn|sn3d|wyzx");
    private static final Pattern FUMA = words("fu.?ma|furse.?malham|wxyz?|amb$");
    private static final Pattern B_FORMAT = words("b.?format|ambisonics?|sound.?field|foa");
    private static final Pattern SURROUND = words("surround|quad(raphonic)?|lcr");
    private static final Pattern MID_SIDE = words("mid.?side");

    /** "MS" is also a unit of time and the name of synthesizers, so the signal must agree. */
    private static final Pattern MAYBE_MID_SIDE = words("(?<!\\d ?)m[-_+&]?s(?!.?[12]0\\b)");

    static LayoutDecision of(AudioLocation location, AudioClip clip) {
        int channels = clip.channels().length;
        if (channels == 1) {
            return new LayoutDecision(Layout.MONO, "The file has one channel.");
        }
        if (clip.info().ambisonic() && Layout.FUMA.fits(channels)) {
            return new LayoutDecision(Layout.FUMA, "The header says B-format.");
        }
        return named(location.name(), "The file's name", clip)
                .or(() -> named(Names.folder(location), "The folder's name", clip))
                .orElseGet(() -> unnamed(clip));
    }

    /** For files that {@link Companions} put together. */
    static LayoutDecision ofSet(int files, int channels) {
        if (channels == 2) {
            return new LayoutDecision(Layout.STEREO, "A left and a right mono file belong together.");
        }
        String members = files == 2 ? "A left and a right stereo file" : "Four mono files";
        return new LayoutDecision(Layout.TRUE_STEREO, members + " belong together.");
    }

    private static Optional<LayoutDecision> named(String name, String source, AudioClip clip) {
        String text = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
        int channels = clip.channels().length;
        if (channels == 2) {
            boolean midSide = MID_SIDE.matcher(text).find()
                    || (MAYBE_MID_SIDE.matcher(text).find() && field(clip).firstChannelLeads());
            return midSide ? said(source, Layout.MID_SIDE, "mid-side") : Optional.empty();
        }
        if (Layout.TRUE_STEREO.fits(channels) && TRUE_STEREO.matcher(text).find()) {
            return said(source, Layout.TRUE_STEREO, "true stereo");
        }
        if (Layout.AMBIX.fits(channels) && AMBIX.matcher(text).find()) {
            return said(source, Layout.AMBIX, "ambiX");
        }
        if (FUMA.matcher(text).find()) {
            return said(source, Layout.FUMA, "FuMa");
        }
        if (B_FORMAT.matcher(text).find() && (channels <= 4 || channels > 8)) {
            return said(source, channels == 3 ? Layout.FUMA : bFormat(field(clip), channels), "B-format");
        }
        // Libraries also call true stereo "quad".
        if (SURROUND.matcher(text).find()
                && Layout.SURROUND.fits(channels)
                && !(channels == 4 && field(clip).hasTwinSides())) {
            return said(source, Layout.SURROUND, "surround");
        }
        return Optional.empty();
    }

    private static LayoutDecision unnamed(AudioClip clip) {
        int channels = clip.channels().length;
        return switch (channels) {
            case 2 -> new LayoutDecision(Layout.STEREO, "The file has two channels.");
            case 3 ->
                field(clip).isBFormat()
                        ? new LayoutDecision(Layout.FUMA, "The three channels hear the room from one point.")
                        : new LayoutDecision(Layout.SURROUND, "Three channels are usually left, right and centre.");
            case 4 -> fourChannels(field(clip));
            case 5, 6, 7, 8 -> new LayoutDecision(Layout.SURROUND, channels + " channels are usually surround.");
            case 9, 16 ->
                new LayoutDecision(bFormat(field(clip), channels), channels + " channels are higher-order ambisonics.");
            default ->
                new LayoutDecision(Layout.STEREO, "No layout has " + channels + " channels; the first two play.");
        };
    }

    private static LayoutDecision fourChannels(SoundField field) {
        return field.isBFormat()
                ? new LayoutDecision(bFormat(field, 4), "The four channels hear the room from one point.")
                : new LayoutDecision(Layout.TRUE_STEREO, "The four channels are separate paths.");
    }

    /** Sources are seldom far above or below, so Z is the quiet channel. First order is mostly FuMa, higher ambiX. */
    private static Layout bFormat(SoundField field, int channels) {
        boolean ambix = channels == 4
                ? field.directFavours(3, 2) && !field.hasFumaGains()
                : !field.directFavours(2, 3) && !field.directFavours(1, 3);
        return ambix ? Layout.AMBIX : Layout.FUMA;
    }

    private static SoundField field(AudioClip clip) {
        return SoundField.of(clip.channels(), clip.rate());
    }

    private static Optional<LayoutDecision> said(String source, Layout layout, String words) {
        return Optional.of(new LayoutDecision(layout, source + " says " + words + "."));
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?<![a-z])(?:" + alternatives + ")(?![a-z])");
    }
}
