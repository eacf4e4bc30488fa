package apse.measure;

import apse.app.play.Panel;
import apse.app.state.Control;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;

/**
 * Times the controls that need a new response while playing, until the audio thread has been given it: {@code
 * KnobToSound FILE}
 */
final class KnobToSound {
    private static final int TRIES = 5;
    private static final long REST_MILLIS = 500;

    private final Semaphore handedOver = new Semaphore(0);

    private KnobToSound() {}

    public static void main(String[] files) throws IOException, InterruptedException {
        try (Performance show = new Performance(256)) {
            new KnobToSound().run(show, Path.of(files[0]));
        }
    }

    private void run(Performance show, Path file) throws InterruptedException {
        Panel panel = show.session.panel();
        panel.slot().playing().watch(handedOver::release);
        show.workspace.open(List.of(file));
        handedOver.acquire();
        for (double seconds : new double[] {15, 2, 30, 45}) {
            time("Decay " + seconds + " s", attempt -> panel.set(Control.DECAY_TIME, seconds * (1 - attempt / 100.0)));
        }
        panel.set(Control.DECAY_TIME, Control.DECAY_TIME.initial());
        time("Size", attempt -> panel.set(Control.SIZE, 110 + attempt));
        panel.set(Control.DECAY_TIME, 10);
        panel.set(Control.FLATTEN, 100);
        time("Decay 10 s under Flatten", attempt -> panel.set(Control.DECAY_TIME, 9.9 - attempt / 10.0));
        time("Grab", attempt -> show.session.grab().take());
    }

    private void time(String what, IntConsumer gesture) throws InterruptedException {
        double[] millis = new double[TRIES];
        for (int attempt = 0; attempt < TRIES; attempt++) {
            do {
                handedOver.drainPermits();
                Thread.sleep(REST_MILLIS);
            } while (handedOver.availablePermits() > 0);
            long start = System.nanoTime();
            gesture.accept(attempt);
            handedOver.acquire();
            millis[attempt] = (System.nanoTime() - start) / 1e6;
        }
        double first = millis[0];
        Arrays.sort(millis);
        System.out.printf("%s: first %.0f ms, median %.0f ms%n", what, first, millis[TRIES / 2]);
    }
}
