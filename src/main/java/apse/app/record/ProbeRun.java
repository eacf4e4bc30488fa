package apse.app.record;

import apse.app.play.Transport;
import apse.app.state.Watched;
import apse.device.DeviceStatus;
import apse.effect.Controls;
import apse.effect.port.Probe;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;

/** Borrows the devices for one probe: opens the input, mutes the effect, and waits for the result. */
final class ProbeRun {
    private static final Duration POLL = Duration.ofMillis(30);

    /** The stream must have run this long, so that its fade-in and its first adjustments are over. */
    private static final int SETTLED_POLLS = 15;

    /** The probe could not run to its end. The message is for the musician. */
    static final class Failure extends Exception {
        private static final long serialVersionUID = 1;

        Failure(String message) {
            super(message);
        }
    }

    /** Both sides as heard, the stream that they came from, and whether it lost samples meanwhile. */
    record Heard(float[][] sides, DeviceStatus stream, boolean damaged) {}

    private final Transport transport;
    private final Controls controls;
    private final Watched<Trace> trace;
    private volatile boolean cancelled;
    private volatile boolean endedEarly;

    ProbeRun(Transport transport, Controls controls, Watched<Trace> trace) {
        this.trace = trace;
        this.transport = transport;
        this.controls = controls;
    }

    void cancel() {
        cancelled = true;
    }

    /** Stops, and keeps what has been heard. */
    void endEarly() {
        endedEarly = true;
    }

    /** Blocks. Throws {@link CancellationException} once cancelled. */
    Heard run(IntFunction<Probe> probeForRate, DoubleConsumer progress) throws Failure {
        transport.hold(Transport.Need.INPUT_AND_OUTPUT);
        try {
            DeviceStatus stream = awaitStream();
            long dropouts = transport.dropouts();
            PeakProbe probe = new PeakProbe(probeForRate.apply(stream.rate()));
            trace.set(Trace.NONE);
            controls.setProbe(probe);
            while (!probe.isDone() && !endedEarly) {
                progress.accept(probe.progress());
                pause();
                float peak = probe.takePeak();
                trace.update(old -> old.then(peak, POLL.toMillis() / 1000.0));
                if (!transport.isRunning() || transport.rate() != stream.rate()) {
                    throw new Failure("The sound device stopped or changed. Try again.");
                }
            }
            return new Heard(probe.recorded(), stream, transport.dropouts() != dropouts);
        } finally {
            controls.setProbe(null);
            transport.release(Transport.Need.INPUT_AND_OUTPUT);
        }
    }

    private DeviceStatus awaitStream() throws Failure {
        DeviceStatus status = transport.status().get();
        for (int steady = 0; steady < SETTLED_POLLS; ) {
            pause();
            status = transport.status().get();
            if (status.state() == DeviceStatus.State.FAILED) {
                throw new Failure(status.message());
            }
            steady = status.state() == DeviceStatus.State.RUNNING ? steady + 1 : 0;
        }
        return status;
    }

    private void pause() {
        try {
            Thread.sleep(POLL.toMillis());
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            cancelled = true;
        }
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
