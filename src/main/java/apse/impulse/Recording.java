package apse.impulse;

import apse.audiofile.AudioClip;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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
    private final int leadInFrames;
    private final Preparation.Memo memo = new Preparation.Memo();

    private Recording(AudioLocation location, ClipSet set) {
        List<AudioClip> clips = set.clips();
        this.location = location;
        name = Companions.name(set.members());
        rate = set.own().rate();
        channels =
                clips.stream().flatMap(clip -> Arrays.stream(clip.channels())).toArray(float[][]::new);
        ownChannels = set.own().channels();
        speakerMask = set.own().info().channelMask();
        decision = clips.size() == 1
                ? LayoutDecision.of(location, set.own())
                : LayoutDecision.ofSet(clips.size(), channels.length);
        warnings = List.copyOf(set.warnings());
        leadInFrames = Onset.of(channels, rate);
    }

    /**
     * Reads the file and its companions. Samples that are not numbers become zeros, with a warning.
     *
     * @throws AudioFileException if the file cannot be read, is empty or silent, or lasts over {@link #MAX_SECONDS}
     */
    public static Recording load(AudioLocation location) throws AudioFileException {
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

    /** One line for each fault that was worked around. */
    public List<String> warnings() {
        return warnings;
    }

    /** T30, computed on each call; empty for a response that does not decay far enough to tell. */
    public OptionalDouble decaySeconds() {
        return DecayTime.t30(channels, rate);
    }

    /** The near-silence before the first sound on any channel. */
    public double leadInSeconds() {
        return leadInFrames / rate;
    }

    /** The channels that a layout draws on. In a set, which may differ in length, a narrower layout takes one file. */
    float[][] channelsFor(Layout layout) {
        boolean alone = layout == Layout.MONO || (layout == Layout.STEREO && decision.layout() != Layout.STEREO);
        return alone ? ownChannels : channels;
    }

    /** The frames to take off the start. Found before the channels are mixed, so that turning never moves them. */
    int framesToTrim(Layout layout, Recipe.LeadIn leadIn) {
        return leadIn == Recipe.LeadIn.KEEP ? 0 : Onset.of(channelsFor(layout), rate);
    }

    int speakerMask() {
        return speakerMask;
    }

    Preparation.Memo memo() {
        return memo;
    }
}
