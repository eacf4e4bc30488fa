package apse.ui.play;

import apse.app.slot.Prepared;
import apse.dsp.Decibels;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.impulse.Shape;
import apse.impulse.analysis.Samples;
import apse.impulse.picture.Overview;
import apse.impulse.picture.Spectrogram;
import java.time.Duration;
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
record PlotData(
        Prepared prepared,
        Timeline timeline,
        Zoom view,
        Layer shaped,
        @Nullable Uncut uncut,
        @Nullable Image spectrogram,
        double highHz,
        OptionalDouble decaySeconds) {

    /** While a knob turns, a new plot waits this long, as each takes time and memory from the sound. */
    static final Duration PACE = Duration.ofMillis(90);

    private static final int COLUMNS = 1000;

    /**
     * One response on the drawing.
     *
     * @param overview of what is in view, which lies between the drawing's times {@code from} and {@code to}
     * @param seconds of all of it, as are its {@code peak} and its matching {@code gain}
     */
    record Layer(Overview overview, double from, double to, double seconds, double peak, double gain) {
        static Layer of(ImpulseResponse response, double origin, Zoom view) {
            double from = Math.max(origin, Math.min(view.from(), origin + response.seconds()));
            double to = Math.max(from, Math.min(view.to(), origin + response.seconds()));
            return new Layer(
                    Overview.of(response, from - origin, to - origin, COLUMNS),
                    from,
                    to,
                    response.seconds(),
                    Samples.peak(response.channels(), 0, response.frames()) + Double.MIN_NORMAL,
                    response.matchingGain());
        }
    }

    record Uncut(Recording recording, Recipe recipe, Zoom zoom, double preDelay, Layer layer) {}

    /** Takes what it can from the {@code previous} plot, which keeps a drag quick. */
    static PlotData of(Prepared prepared, Scale scale, Zoom zoom, @Nullable PlotData previous) {
        Shape shape = prepared.patch().recipe().shape();
        double preDelay = shape.delayMs() / 1000;
        Uncut uncut = uncutOf(prepared, preDelay, zoom, previous == null ? null : previous.uncut);
        return prepared.impulse().peek(impulse -> {
            double whole = uncut == null ? impulse.seconds() - preDelay : uncut.layer.seconds;
            Timeline timeline = new Timeline(preDelay, whole, shape.reversed());
            Zoom view = zoom.within(timeline.drawnSeconds());
            double origin = timeline.originOf(shape, impulse.uncutSeconds());
            Layer shaped = Layer.of(impulse, origin, view);
            OptionalDouble decay = previous != null && previous.prepared.equals(prepared)
                    ? previous.decaySeconds
                    : decayOf(impulse, shape);
            if (scale != Scale.SPECTROGRAM) {
                return new PlotData(prepared, timeline, view, shaped, uncut, null, 0, decay);
            }
            Spectrogram spectrum = Spectrogram.of(
                    impulse, shaped.from - origin, shaped.to - origin, SpectrogramImage.COLUMNS, SpectrogramImage.ROWS);
            double quieter = Decibels.ofGain(shaped.overview.peak() / fullScale(shaped, uncut));
            return new PlotData(
                    prepared,
                    timeline,
                    view,
                    shaped,
                    uncut,
                    SpectrogramImage.paint(spectrum, quieter),
                    spectrum.highHz(),
                    decay);
        });
    }

    /** A gate leaves too little of the decay to measure. */
    private static OptionalDouble decayOf(ImpulseResponse impulse, Shape shape) {
        return shape.endIn(impulse.uncutSeconds()) < 0.5 ? OptionalDouble.empty() : impulse.decaySeconds();
    }

    private static @Nullable Uncut uncutOf(Prepared prepared, double preDelay, Zoom zoom, @Nullable Uncut previous) {
        Shape shape = prepared.patch().recipe().shape();
        double seconds = prepared.impulse().uncutSeconds();
        if (shape.startIn(seconds) == 0 && shape.endIn(seconds) == 1 && shape.attack() == 0 && shape.decay() == 0) {
            return null;
        }
        Recording recording = prepared.recording();
        Recipe recipe = prepared.patch().recipe().uncut();
        if (previous != null && previous.equals(new Uncut(recording, recipe, zoom, preDelay, previous.layer))) {
            return previous;
        }
        Layer layer = prepared.impulse()
                .peek(recording, recipe, whole -> Layer.of(whole, preDelay, zoom.within(preDelay + whole.seconds())));
        return new Uncut(recording, recipe, zoom, preDelay, layer);
    }

    /** The level of the shaped response that fills the picture's height. A cut does not change it, though it changes the matching of the level. */
    double fullScale() {
        return fullScale(shaped, uncut);
    }

    private static double fullScale(Layer shaped, @Nullable Uncut uncut) {
        return uncut == null ? shaped.peak : uncut.layer.peak / uncut.layer.gain * shaped.gain;
    }

    /** Where the shaped response begins in the drawing, in seconds. */
    double origin() {
        return timeline.originOf(shape(), prepared.impulse().uncutSeconds());
    }

    Shape shape() {
        return prepared.patch().recipe().shape();
    }
}
