package apse.ui.play;

import apse.app.slot.Prepared;
import apse.audiofile.AudioFileException;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.impulse.Shape;
import apse.impulse.picture.Overview;
import apse.impulse.picture.Spectrogram;
import java.util.OptionalDouble;
import javafx.scene.image.Image;
import org.jspecify.annotations.Nullable;

/**
 * A prepared response reduced to what is drawn. It is made off the JavaFX thread.
 *
 * <p>The drawing spans the pre-delay and the uncut response, so that the handles have something to move over. The
 * shaped response lies on top of the part that it was cut from.
 *
 * @param uncut null when nothing is cut
 * @param spectrogram null unless it was asked for
 */
record Portrait(
        Prepared prepared,
        Overview shaped,
        @Nullable Uncut uncut,
        @Nullable Image spectrogram,
        double highHz,
        OptionalDouble decaySeconds) {

    static final int COLUMNS = 1000;

    record Uncut(Recording recording, Recipe recipe, Overview overview, double seconds) {}

    /** Takes what it can from the {@code previous} portrait, which keeps a drag quick. */
    static Portrait of(Prepared prepared, Scale scale, @Nullable Portrait previous) {
        ImpulseResponse impulse = prepared.impulse();
        Spectrogram spectrum = scale == Scale.SPECTROGRAM ? Spectrogram.of(impulse, Heat.COLUMNS, Heat.ROWS) : null;
        return new Portrait(
                prepared,
                Overview.of(impulse, COLUMNS),
                uncutOf(prepared, previous == null ? null : previous.uncut),
                spectrum == null ? null : Heat.paint(spectrum),
                spectrum == null ? 0 : spectrum.highHz(),
                impulse.decaySeconds());
    }

    private static @Nullable Uncut uncutOf(Prepared prepared, @Nullable Uncut previous) {
        Shape shape = prepared.patch().recipe().shape();
        if (shape.start() == 0 && shape.end() == 1) {
            return null;
        }
        Recipe recipe = prepared.patch().recipe().uncut();
        if (previous != null && previous.recording.equals(prepared.recording()) && previous.recipe.equals(recipe)) {
            return previous;
        }
        try {
            ImpulseResponse whole = ImpulseResponse.prepare(
                    prepared.recording(), recipe, prepared.impulse().rate());
            return new Uncut(prepared.recording(), recipe, Overview.of(whole, COLUMNS), whole.seconds());
        } catch (AudioFileException impossible) {
            throw new IllegalStateException("A part of the response could be prepared, but not the whole", impossible);
        }
    }

    Shape shape() {
        return prepared.patch().recipe().shape();
    }

    double preDelay() {
        return shape().delayMs() / 1000;
    }

    double uncutSeconds() {
        return uncut == null ? prepared.impulse().seconds() - preDelay() : uncut.seconds;
    }

    double drawnSeconds() {
        return preDelay() + uncutSeconds();
    }

    /** Where the shaped response begins in the drawing, in seconds. */
    double origin() {
        return uncutSeconds() * (shape().reversed() ? 1 - shape().end() : shape().start());
    }

    /** Where a share of the uncut response lies in the drawing, from 0 to 1. */
    double positionOf(double share) {
        return (preDelay() + uncutSeconds() * (shape().reversed() ? 1 - share : share)) / drawnSeconds();
    }

    double shareAt(double position) {
        double along = (position * drawnSeconds() - preDelay()) / uncutSeconds();
        return shape().reversed() ? 1 - along : along;
    }
}
