package apse.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Times drops while playing, from the drop to the hand-over of the new voice: {@code DropToSound FILE...} */
final class DropToSound {
    private static final int DROPS = 7;
    private static final long REST_MILLIS = 1000;

    private DropToSound() {}

    public static void main(String[] files) throws IOException, InterruptedException {
        try (Performance show = new Performance(256)) {
            Semaphore handedOver = new Semaphore(0);
            show.session.panel().slot().playing().watch(handedOver::release);
            for (String file : files) {
                double[] millis = new double[DROPS];
                for (int drop = 0; drop < DROPS; drop++) {
                    Thread.sleep(REST_MILLIS);
                    handedOver.drainPermits();
                    long start = System.nanoTime();
                    show.workspace.open(List.of(Path.of(file)));
                    handedOver.acquire();
                    millis[drop] = (System.nanoTime() - start) / 1e6;
                }
                double first = millis[0];
                Arrays.sort(millis);
                System.out.printf("%s: first drop %.0f ms, median %.0f ms%n", file, first, millis[DROPS / 2]);
            }
        }
    }
}
