package apse.impulse;

import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import apse.impulse.analysis.Subsonics;
import apse.impulse.tail.Arrivals;
import apse.impulse.tail.RoomAnalysis;
import apse.impulse.tail.RoomDecay;
import apse.impulse.tail.RoomFacts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A recording in one layout, and all that is found out about it. That is done once, at the file's own rate and facing
 * ahead, so it is the same wherever and however the response plays.
 */
final class RecordingAnalysis {
    private final Recording recording;
    private final Layout layout;
    private final Trim trim;
    private @Nullable Boolean amplifiesSubsonics;
    private @Nullable RoomAnalysis room;

    RecordingAnalysis(Recording recording, Layout layout) {
        this.recording = recording;
        this.layout = layout;
        trim = Trim.of(recording.channelsFor(layout), recording.rate());
    }

    Trim trim() {
        return trim;
    }

    /** Mono, stereo or true stereo, from the frame {@code start} on, and without its subsonics if {@code filtered}. */
    void route(double turnDegrees, int start, boolean filtered, SampleBuffer result) {
        float[][] routed = Routing.route(recording, layout, turnDegrees, result);
        if (result.frames() > 0) {
            result.keep(start, result.frames());
        } else {
            result.fill(routed, start, Samples.frames(routed));
        }
        if (filtered) {
            Subsonics.remove(result, recording.rate());
        }
    }

    private float[][] trimmed(boolean filtered) {
        SampleBuffer result = new SampleBuffer();
        route(0, trim.frames(), filtered, result);
        return result.channels();
    }

    synchronized boolean amplifiesSubsonics() {
        if (amplifiesSubsonics == null) {
            amplifiesSubsonics = Subsonics.areAmplified(trimmed(false), recording.rate());
        }
        return amplifiesSubsonics;
    }

    synchronized RoomAnalysis room() {
        if (room == null) {
            room = RoomAnalysis.of(trimmed(amplifiesSubsonics()), recording.rate());
        }
        return room;
    }

    RoomFacts facts(Recipe recipe) {
        return room().facts(recipe.shape().size(), secondsKept(recipe));
    }

    Optional<Arrivals> arrivals(Recipe recipe) {
        return room().arrivals(recipe.shape().size(), secondsKept(recipe));
    }

    /** The decay of {@code channels}, which were made from this by the recipe's turn, trim and size. */
    RoomDecay decayOf(float[][] channels, Recipe recipe, int rate) {
        return room().placedOn(channels, rate, recipe.shape().size(), secondsKept(recipe));
    }

    private double secondsKept(Recipe recipe) {
        return recipe.leadIn() == Recipe.LeadIn.KEEP ? trim.frames() / recording.rate() : 0;
    }
}
