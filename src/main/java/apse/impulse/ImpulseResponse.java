package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.engine.Taps;
import apse.impulse.analysis.DecayTime;
import apse.impulse.step.Edits;
import apse.impulse.tail.RoomFacts;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A response that is ready to play: mono, stereo or true stereo, at one rate. Immutable. */
public final class ImpulseResponse {
    /** Long enough to hide the cut in a tail, short enough to spare the next reflection. */
    private static final double ADVANCE_FADE_SECONDS = 0.002;

    private final float[][] channels;
    private final int rate;
    private final Layout layout;
    private final double trimmedSeconds;
    private final double matchingGain;

    @SuppressWarnings("NullableOptional") // Null is "not measured yet"; empty is a result.
    private volatile @Nullable OptionalDouble decaySeconds;

    ImpulseResponse(float[][] channels, int rate, Layout layout, double trimmedSeconds, double matchingGain) {
        this.channels = channels;
        this.rate = rate;
        this.layout = layout;
        this.trimmedSeconds = trimmedSeconds;
        this.matchingGain = matchingGain;
    }

    /**
     * Follows the recipe, for a device or file at {@code rate}.
     *
     * @throws AudioFileException if the layout does not fit the channels, or nothing is left to hear
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then stays
     */
    public static ImpulseResponse prepare(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        if (rate <= 0) {
            throw new IllegalArgumentException("The rate must be positive, not " + rate);
        }
        return Preparation.run(recording, recipe, rate);
    }

    /**
     * What the decay controls have to work with under this recipe. The analysis is kept with the recording.
     *
     * @throws AudioFileException if the layout does not fit the channels
     */
    public static RoomFacts roomOf(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        return Preparation.room(recording, recipe, rate).facts();
    }

    public Taps taps() {
        return Taps.of(channels);
    }

    public int rate() {
        return rate;
    }

    public int frames() {
        return channels[0].length;
    }

    public double seconds() {
        return (double) frames() / rate;
    }

    /** How the recording's channels were understood. */
    public Layout layout() {
        return layout;
    }

    /** One, two or four channels of equal length. The samples are shared, not copied: nobody may change them. */
    public float[][] channels() {
        return channels.clone();
    }

    public List<String> channelNames() {
        return switch (channels.length) {
            case 1 -> List.of("Mono");
            case 2 -> List.of("L", "R");
            default -> List.of("LL", "LR", "RL", "RR");
        };
    }

    /** The lead-in that was taken off the recording. */
    public double trimmedSeconds() {
        return trimmedSeconds;
    }

    /** What the samples were multiplied by to match the level; 1 if it is as recorded. */
    public double matchingGain() {
        return matchingGain;
    }

    /** T30, measured on the first call; empty for a response that does not decay far enough to tell. */
    public OptionalDouble decaySeconds() {
        OptionalDouble known = decaySeconds;
        if (known == null) {
            known = DecayTime.t30(channels, rate);
            decaySeconds = known;
        }
        return known;
    }

    /**
     * Without its first {@code frames}, so that the rest arrives that much earlier, at the same gain. May be silent.
     */
    public ImpulseResponse advancedBy(int frames) {
        if (frames <= 0) {
            return this;
        }
        int from = Math.min(frames, frames());
        int to = Math.max(frames(), from + 1);
        int fade = (int) (ADVANCE_FADE_SECONDS * rate);
        float[][] rest = Arrays.stream(channels)
                .map(samples -> Edits.fadedSlice(samples, from, to, fade, 0))
                .toArray(float[][]::new);
        return new ImpulseResponse(rest, rate, layout, trimmedSeconds, matchingGain);
    }
}
