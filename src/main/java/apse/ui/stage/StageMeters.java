package apse.ui.stage;

import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;

import apse.dsp.Decibels;
import apse.effect.Meters;
import apse.engine.Taps;
import java.util.Locale;
import javafx.scene.layout.VBox;

/** Input and output level, each as its louder side. */
final class StageMeters extends VBox {
    private static final double RANGE_DB = 60;
    private static final double FALL_DB_PER_SECOND = 25;
    private static final double CLIP = 0.999;
    private static final long CLIP_SHOWN_NANOS = 2_000_000_000L;

    /** Below the noise of any instrument that is plugged in and switched on. */
    private static final double DEAD_DB = -90;

    private static final long DEAD_NANOS = 10_000_000_000L;

    private final Meter input;
    private final Meter output;
    private long lastNanos = System.nanoTime();
    private long heardNanos = lastNanos;

    StageMeters(Meters meters) {
        input = new Meter("In", meters.input());
        output = new Meter("Out", meters.output());
        getStyleClass().add("stage-meters");
        getChildren().addAll(input.bar, output.bar);
    }

    /** An input that is not open cannot be dead. */
    void update(boolean running, boolean listening) {
        long now = System.nanoTime();
        double fall = running ? FALL_DB_PER_SECOND * (now - lastNanos) / 1e9 : RANGE_DB;
        lastNanos = now;
        if (input.update(fall, now) > DEAD_DB || !running || !listening) {
            heardNanos = now;
        }
        output.update(fall, now);
    }

    boolean inputIsDead() {
        return lastNanos - heardNanos > DEAD_NANOS;
    }

    private static final class Meter {
        private final Bar bar;
        private final Meters.Peak peak;
        private double shown = -RANGE_DB;
        private long clipUntil = System.nanoTime();

        Meter(String name, Meters.Peak peak) {
            this.peak = peak;
            bar = named(new Bar(name), "stage-" + name.toLowerCase(Locale.ROOT));
        }

        /** Returns the peak in dB since the last time. */
        double update(double fall, long now) {
            double level = Math.max(peak.take(Taps.LEFT), peak.take(Taps.RIGHT));
            double decibels = Decibels.ofGain(level);
            shown = Math.max(-RANGE_DB, Math.max(Math.min(0, decibels), shown - fall));
            clipUntil = level >= CLIP ? now + CLIP_SHOWN_NANOS : clipUntil;
            bar.light(1 + shown / RANGE_DB);
            mark(bar, "clipped", now - clipUntil < 0);
            return decibels;
        }
    }
}
