package apse.ui.play;

import apse.app.slot.Prepared;
import apse.audiofile.AudioFileException;
import apse.dsp.Decibels;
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
 * shaped response lies on top of the part that it was cut from, and both are drawn to one scale.
 *
 * @param uncut null when nothing is cut or faded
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

    record Uncut(Recording recording, Recipe recipe, Overview overview, double seconds, double gain) {}

    /** Takes what it can from the {@code previous} portrait, which keeps a drag quick. */
    static Portrait of(Prepared prepared, Scale scale, @Nullable Portrait previous) {
        ImpulseResponse impulse = prepared.impulse();
        Overview shaped = Overview.of(impulse, COLUMNS);
        Uncut uncut = uncutOf(prepared, previous == null ? null : previous.uncut);
        if (scale != Scale.SPECTROGRAM) {
            return new Portrait(prepared, shaped, uncut, null, 0, impulse.decaySeconds());
        }
        Spectrogram spectrum = Spectrogram.of(impulse, Heat.COLUMNS, Heat.ROWS);
        double quieter = Decibels.ofGain(peakOf(shaped) / fullScale(impulse, shaped, uncut));
        return new Portrait(
                prepared, shaped, uncut, Heat.paint(spectrum, quieter), spectrum.highHz(), impulse.decaySeconds());
    }

    /** The level of the shaped response that fills the picture's height. A cut does not change it, though it changes the matching of the level. */
    double fullScale() {
        return fullScale(prepared.impulse(), shaped, uncut);
    }

    private static double fullScale(ImpulseResponse impulse, Overview shaped, @Nullable Uncut uncut) {
        return uncut == null ? peakOf(shaped) : peakOf(uncut.overview) / uncut.gain * impulse.matchingGain();
    }

    static double peakOf(Overview overview) {
        double peak = Double.MIN_NORMAL;
        for (float[] channel : overview.peaks()) {
            for (float level : channel) {
                peak = Math.max(peak, level);
            }
        }
        return peak;
    }

    private static @Nullable Uncut uncutOf(Prepared prepared, @Nullable Uncut previous) {
        Shape shape = prepared.patch().recipe().shape();
        if (shape.start() == 0 && shape.end() == 1 && shape.attack() == 0 && shape.decay() == 0) {
            return null;
        }
        Recipe recipe = prepared.patch().recipe().uncut();
        if (previous != null && previous.recording.equals(prepared.recording()) && previous.recipe.equals(recipe)) {
            return previous;
        }
        try {
            ImpulseResponse whole = ImpulseResponse.prepare(
                    prepared.recording(), recipe, prepared.impulse().rate());
            return new Uncut(
                    prepared.recording(), recipe, Overview.of(whole, COLUMNS), whole.seconds(), whole.matchingGain());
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
