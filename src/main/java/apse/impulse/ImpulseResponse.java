package apse.impulse;

import static java.util.Objects.requireNonNull;

import apse.audiofile.AudioFileException;
import apse.engine.Taps;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.step.Edits;
import apse.impulse.tail.RoomAnalysis;
import apse.impulse.tail.RoomFacts;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A response that is ready to play: mono, stereo or true stereo, at one rate. Immutable. */
public final class ImpulseResponse {
    /** The arrays are longer than {@code frames} only in a response that is lent by {@link #peek}. */
    record Sound(float[][] channels, int frames, double matchingGain) {}

    /** What a response that plays live is made from. The engine holds no samples, so most never need any. */
    record Source(Workbench workbench, Recording recording, Recipe recipe) {}

    private final ShapedResponse.Extent extent;
    private final int rate;
    private final @Nullable Source source;
    private volatile @Nullable Sound sound;

    @SuppressWarnings("NullableOptional") // Null is "not measured yet"; empty is a result.
    private volatile @Nullable OptionalDouble decaySeconds;

    ImpulseResponse(ShapedResponse.Extent extent, int rate, Sound sound) {
        this.extent = extent;
        this.rate = rate;
        this.sound = sound;
        source = null;
    }

    ImpulseResponse(ShapedResponse.Extent extent, int rate, Source source) {
        this.extent = extent;
        this.rate = rate;
        this.source = source;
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
     * What the room controls have to work with under this recipe. The analysis is kept with the recording, and is the
     * same for every {@code rate}.
     *
     * @throws AudioFileException if the layout does not fit the channels
     */
    public static RoomFacts roomOf(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        return recording.analysisOf(recording.fitting(recipe.layout())).facts(recipe);
    }

    /**
     * Lets {@code reader} look at this response without making lasting arrays for it. What the reader gets may have
     * silence after its {@link #frames}, and only its numbers hold afterwards, not its samples.
     *
     * @throws java.util.concurrent.CancellationException if the work had to give way to a change of the sound
     */
    public <T> T peek(Function<ImpulseResponse, T> reader) {
        return source == null ? reader.apply(this) : peek(source.recording(), source.recipe(), reader);
    }

    /** The same for the response that another recipe makes of its recording. */
    public <T> T peek(Recording recording, Recipe recipe, Function<ImpulseResponse, T> reader) {
        return (source == null ? new Workbench() : source.workbench()).withResponse(recording, recipe, rate, reader);
    }

    private Sound sound() {
        Sound known = sound;
        if (known == null) {
            try {
                known = prepare(requireNonNull(source).recording(), source.recipe(), rate)
                        .sound();
            } catch (AudioFileException impossible) {
                throw new IllegalStateException("A response that could be prepared before now cannot", impossible);
            }
            sound = known;
        }
        return known;
    }

    public Taps taps() {
        return Taps.first(frames(), sound().channels());
    }

    public int rate() {
        return rate;
    }

    public int frames() {
        return sound().frames();
    }

    public double seconds() {
        return (double) frames() / rate;
    }

    /** How the recording's channels were understood. */
    public Layout layout() {
        return extent.layout();
    }

    /** One, two or four channels of equal length. The samples are shared, not copied: nobody may change them. */
    public float[][] channels() {
        return sound().channels().clone();
    }

    public List<String> channelNames() {
        return switch (extent.channels()) {
            case 1 -> List.of("Mono");
            case 2 -> List.of("L", "R");
            default -> List.of("LL", "LR", "RL", "RR");
        };
    }

    /** The lead-in that was taken off the recording. */
    public double trimmedSeconds() {
        return extent.trimmedSeconds();
    }

    /** The length of what the start and end were cut from. */
    public double uncutSeconds() {
        return extent.uncutSeconds();
    }

    /** What the samples were multiplied by to match the level; 1 if it is as recorded. */
    public double matchingGain() {
        return sound().matchingGain();
    }

    /** The mid-band T30, measured on the first call; empty for a response that does not die away as a room does. */
    public OptionalDouble decaySeconds() {
        OptionalDouble known = decaySeconds;
        if (known == null) {
            known = RoomAnalysis.decaySeconds(channels(), rate);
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
        SampleBuffer rest = new SampleBuffer();
        rest.fill(channels(), 0, frames());
        Edits.advance(rest, frames, rate);
        int left = rest.frames();
        return new ImpulseResponse(extent, rate, new Sound(rest.drain(), left, matchingGain()));
    }
}
