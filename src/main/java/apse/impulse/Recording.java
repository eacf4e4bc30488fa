package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An impulse response as it was read, from one file or from a set of {@link Companions}. Immutable. */
public final class Recording {
    public static final double MAX_SECONDS = 120;

    private final AudioLocation location;
    private final String name;
    private final double rate;
    private final float[][] channels;
    private final float[][] ownChannels;
    private final int speakerMask;
    private final LayoutDecision decision;
    private final List<String> warnings;
    private final SetKind kind;
    private final List<AudioLocation> members;
    private final Map<Layout, RecordingAnalysis> analyses = new ConcurrentHashMap<>();

    private Recording(AudioLocation location, ClipSet set) {
        this.location = location;
        name = Companions.name(set.members());
        rate = set.own().rate();
        channels = set.channels();
        ownChannels = set.own().channels();
        speakerMask = set.own().info().channelMask();
        decision = LayoutDecision.of(set);
        warnings = List.copyOf(set.warnings());
        kind = set.kind();
        members = set.members();
        // Found now, so that a window can ask for it without waiting.
        analyses.put(layout(), new RecordingAnalysis(this, layout()));
    }

    /**
     * Reads the file and its companions. Samples that are not numbers become zeros, with a warning.
     *
     * @throws AudioFileException if the file cannot be read, is empty or silent, or lasts over {@link #MAX_SECONDS}
     */
    public static Recording load(AudioLocation location) throws AudioFileException {
        Samples.stopIfInterrupted();
        return new Recording(location, ClipSet.read(location));
    }

    /** The file that was asked for. */
    public AudioLocation location() {
        return location;
    }

    /** The file's name without its extension, and for a set, without the side. */
    public String name() {
        return name;
    }

    public double rate() {
        return rate;
    }

    /** The number of channels, in all files of a set together. */
    public int channels() {
        return channels.length;
    }

    /** The length of the longest file. */
    public int frames() {
        return Samples.frames(channels);
    }

    public double seconds() {
        return frames() / rate;
    }

    /** What the channels most likely mean. */
    public Layout layout() {
        return decision.layout();
    }

    /** One short sentence on how {@link #layout()} was decided. */
    public String layoutReason() {
        return decision.reason();
    }

    /** The {@code chosen} layout, or for null the decided one; throws if the channels do not allow it. */
    public Layout fitting(@Nullable Layout chosen) throws AudioFileException {
        Layout layout = chosen == null ? layout() : chosen;
        if (!layout.fits(channels.length)) {
            String count = channels.length == 1 ? "1 channel" : channels.length + " channels";
            throw new AudioFileException(location, "the layout " + layout.id() + " does not fit its " + count);
        }
        return layout;
    }

    /** The layouts worth offering for these channels, the decided one among them. */
    public List<Layout> possibleLayouts() {
        List<Layout> possible = new ArrayList<>(List.of(Layout.values()));
        possible.removeIf(layout -> !layout.fits(channels.length) || (layout == Layout.STEREO && channels.length == 1));
        return List.copyOf(possible);
    }

    /** The next most likely layout, if it was a close call. */
    public Optional<Layout> runnerUp() {
        return Optional.ofNullable(decision.runnerUp());
    }

    /** One line for each fault that was worked around, and one if the layout is in doubt. */
    public List<String> warnings() {
        return warnings(null);
    }

    /** The same, but a {@code chosen} layout leaves no doubt. */
    public List<String> warnings(@Nullable Layout chosen) {
        Stream<String> doubt = runnerUp().filter(other -> chosen == null).stream()
                .map(other -> "it plays as " + layout().title()
                        + ", but that is a close call; if it sounds wrong, try the layout " + other.id())
                .map(text -> ClipSet.warning(location, text));
        return Stream.concat(warnings.stream(), doubt).toList();
    }

    /** One line for each group of controls that the recipe uses, but that can do nothing to this response. */
    public List<String> inactiveControls(Recipe recipe) throws AudioFileException {
        Shape shape = recipe.shape();
        if (!shape.tail().changesDecay() && shape.parts().equals(PartLevels.WHOLE)) {
            return List.of();
        }
        return shape.whyInactive(analysisOf(fitting(recipe.layout())).facts(recipe)).stream()
                .map(reason -> ClipSet.warning(location, reason))
                .toList();
    }

    /** The files that were read, in channel order. */
    public List<AudioLocation> members() {
        return members;
    }

    /** The layout that parts a set, so that only the file that was asked for plays; empty if there is none to part. */
    public Optional<Layout> partedLayout() {
        return switch (kind) {
            case ALONE, HALVES -> Optional.empty();
            case PAIR, PATHS, COMPONENTS, NUMBERED ->
                Optional.of(ownChannels.length == 1 ? Layout.MONO : Layout.STEREO);
        };
    }

    /** The mid-band T30, found on the first call; empty for a response that does not die away as a room does. */
    public OptionalDouble decaySeconds() {
        return analysisOf(layout()).room().decaySeconds();
    }

    /** The near-silence before the first sound on any channel, as far as it can go without changing the response. */
    public double leadInSeconds() {
        return analysisOf(layout()).trim().frames() / rate;
    }

    /** What a trim leaves before the first sound: the gap of an echo or a tail, or the first half of a filter. */
    public double keptLeadInSeconds() {
        return analysisOf(layout()).trim().keptFrames() / rate;
    }

    /** The channels that a layout draws on. In a set, which may differ in length, a narrower layout takes one file. */
    float[][] channelsFor(Layout layout) {
        boolean narrower = layout == Layout.MONO || (layout == Layout.STEREO && decision.layout() != Layout.STEREO);
        if (narrower && partedLayout().isPresent()) {
            return ownChannels;
        }
        if (kind == SetKind.COMPONENTS && layout.turns() && layout != Layout.FUMA) {
            return pick(0, 2, 3, 1);
        }
        if (channels.length > 4 && (narrower ? decision.layout() : layout) == Layout.TRUE_STEREO) {
            // HeSuVi's front loudspeakers. Its short form holds only the left one, to be mirrored.
            return channels.length == 14 ? pick(0, 1, 8, 7) : pick(0, 1, 1, 0);
        }
        return channels;
    }

    /** The frames to take off the start. Found before the channels are mixed, so that turning never moves them. */
    int framesToTrim(Layout layout, Recipe.LeadIn leadIn) {
        return leadIn == Recipe.LeadIn.KEEP ? 0 : analysisOf(layout).trim().frames();
    }

    RecordingAnalysis analysisOf(Layout layout) {
        return analyses.computeIfAbsent(layout, same -> new RecordingAnalysis(this, layout));
    }

    private float[][] pick(int... order) {
        return Arrays.stream(order).mapToObj(channel -> channels[channel]).toArray(float[][]::new);
    }

    int speakerMask() {
        return speakerMask;
    }
}
