package apse.cli;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Shows how far long work has come. Short work shows nothing, and a log gets a line for each tenth. */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final int WIDTH = 30;

    private final PrintWriter out;
    private final boolean redraws;
    private final LongSupplier nanoClock;
    private long startNanos;
    private boolean started;
    private int shown = -1;

    ProgressBar(PrintWriter out) {
        this(out, Terminal.isInteractive(), System::nanoTime);
    }

    ProgressBar(PrintWriter out, boolean redraws, LongSupplier nanoClock) {
        this.out = out;
        this.redraws = redraws;
        this.nanoClock = nanoClock;
    }

    @Override
    public void accept(double share) {
        if (!started) {
            // From the first report, so that a slow start does not make short work look long.
            startNanos = nanoClock.getAsLong();
            started = true;
        }
        int percent = (int) (100 * share) / (redraws ? 1 : 10) * (redraws ? 1 : 10);
        if (percent == shown || nanoClock.getAsLong() - startNanos < QUIET_NANOS) {
            return;
        }
        shown = percent;
        int filled = WIDTH * percent / 100;
        String bar = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%";
        out.print(redraws ? "\r" + bar : bar + System.lineSeparator());
        out.flush();
    }

    @Override
    public void close() {
        if (redraws && shown >= 0) {
            out.println();
            out.flush();
        }
    }
}
