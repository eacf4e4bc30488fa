package apse.device.stream;

import apse.device.AudioProcessor;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.DeviceStatus.State;
import apse.device.ProcessorFactory;
import apse.log.Log;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The supervisor thread's work on a request: start a stream, watch it, and start another when it ends. */
public final class Supervisor {
    private static final long WATCH_MILLIS = 100;
    private static final long RETRY_MILLIS = 400;
    private static final long NOTICE_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long FADE_WAIT_MILLIS = 250;
    /** This many streams in a row that ask to be reopened this soon are a failure, not a change being followed. */
    private static final int MOST_SHORT_LIVES = 3;

    private static final long SHORT_LIFE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final String SILENCE_HINT =
            "The input is digitally silent. Check that it is not muted and that Apse may use the microphone.";
    private static final String OVERLOAD =
            "The computer cannot keep up with the effect, so the sound breaks up. Try a shorter response or a larger buffer.";

    private final ProcessorFactory factory;
    private final Consumer<DeviceStatus> listener;
    private final AtomicLong dropouts;
    private final Continuity continuity;
    private @Nullable GuardedProcessor lastStarted;
    private @Nullable AudioProcessor prepared;
    private int preparedRate;
    private String recovered = "";
    private long recoveredAt;
    private int shortLives;
    /** A fault that comes with every retry is logged once. */
    private String logged = "";

    public Supervisor(
            ProcessorFactory factory, Consumer<DeviceStatus> listener, AtomicLong dropouts, Continuity continuity) {
        this.continuity = continuity;
        this.factory = factory;
        this.listener = listener;
        this.dropouts = dropouts;
    }

    /** Returns, with the devices free, once the request is no longer wanted. Unpark the thread to make it look. */
    public void serve(Driver driver, DeviceRequest request, BooleanSupplier wanted) {
        prepared = null;
        recovered = "";
        shortLives = 0;
        driver.continueFrom(continuity);
        while (wanted.getAsBoolean()) {
            try {
                play(driver, request, wanted);
            } catch (DeviceException e) {
                fail(e.reason(), wanted);
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                String reason = "The sound could not start: " + describe(e);
                if (!reason.equals(logged)) {
                    Log.fault(reason, e);
                }
                logged = reason;
                fail(reason, wanted);
            }
        }
    }

    private void play(Driver driver, DeviceRequest request, BooleanSupplier wanted) throws DeviceException {
        if (lastStarted != null && lastStarted.isRunning()) {
            throw new DeviceException(GuardedProcessor.STUCK);
        }
        int rate = driver.negotiateRate(request);
        AudioProcessor processor = prepared;
        if (processor == null || preparedRate != rate) {
            processor = factory.prepare(rate);
            // Kept until it has played, so that retrying a busy device does not load the effect again and again.
            prepared = processor;
            preparedRate = rate;
        }
        if (!wanted.getAsBoolean()) {
            return;
        }
        GuardedProcessor guarded = new GuardedProcessor(processor, rate);
        lastStarted = guarded;
        try (Stream stream = driver.start(request, rate, guarded, dropouts)) {
            prepared = null;
            long started = System.nanoTime();
            if (watch(stream, guarded, request, rate, wanted)) {
                prepared = processor;
                countReopening(request, System.nanoTime() - started);
            }
        } finally {
            guarded.retire();
            continuity.forgetBuffer();
        }
    }

    private void countReopening(DeviceRequest request, long lifeNanos) throws DeviceException {
        dropouts.incrementAndGet();
        shortLives = lifeNanos < SHORT_LIFE_NANOS ? shortLives + 1 : 0;
        if (shortLives >= MOST_SHORT_LIVES) {
            recovered = "The sound keeps stopping and starting, because "
                    + request.backend().title() + " keeps changing its sample rate or buffer size";
            recoveredAt = System.nanoTime();
            throw new DeviceException(recovered);
        }
    }

    /** Returns whether the stream only needs opening again, so that the effect can carry on with its tail. */
    private boolean watch(
            Stream stream, GuardedProcessor guarded, DeviceRequest request, int rate, BooleanSupplier wanted)
            throws DeviceException {
        DeviceStatus told = null;
        while (wanted.getAsBoolean() && !stream.needsReopening()) {
            try {
                requireNoFault(guarded);
                guarded.load.look();
                stream.check();
            } catch (DeviceException e) {
                dropouts.incrementAndGet();
                // Said before the lines are closed, as closing a dead device can be slow.
                listener.accept(DeviceStatus.silent(State.FAILED, e.reason()));
                throw e;
            }
            if (stream.needsReopening()) {
                break;
            }
            continuity.noteBuffer();
            if (stream.prefersReopening() && !continuity.isTaking()) {
                break;
            }
            String notice = notice(stream, guarded, request);
            int buffer = stream.bufferFrames();
            int roundTrip = stream.roundTripFrames();
            // Field by field, because a record's own comparison costs more than the whole check.
            if (told == null
                    || !told.message().equals(notice)
                    || told.bufferFrames() != buffer
                    || told.roundTripFrames() != roundTrip) {
                told = new DeviceStatus(State.RUNNING, notice, rate, buffer, roundTrip);
                listener.accept(told);
            }
            pause(WATCH_MILLIS, wanted);
        }
        fadeOut(guarded, stream.roundTripFrames() * 1000L / rate);
        return wanted.getAsBoolean();
    }

    private void requireNoFault(GuardedProcessor guarded) throws DeviceException {
        Throwable fault = guarded.fault();
        if (fault != null) {
            Log.fault("Error on the audio thread", fault);
            recovered = "The sound was restarted after an error: " + describe(fault);
            recoveredAt = System.nanoTime();
            throw new DeviceException("Error on the audio thread: " + describe(fault));
        }
    }

    private String notice(Stream stream, GuardedProcessor guarded, DeviceRequest request) {
        if (!recovered.isEmpty() && System.nanoTime() - recoveredAt < NOTICE_NANOS) {
            return recovered;
        }
        if (guarded.load.isOverloaded()) {
            return OVERLOAD;
        }
        boolean silent = request.channels().isOpen() && guarded.hasOnlyHeardSilence();
        return silent ? (stream.notice() + " " + SILENCE_HINT).strip() : stream.notice();
    }

    private static void fadeOut(GuardedProcessor guarded, long queuedMillis) {
        guarded.fadeOut();
        for (int waited = 0; waited < FADE_WAIT_MILLIS && !guarded.hasFadedOut(); waited++) {
            Threads.sleep(1);
        }
        Threads.sleep(queuedMillis + 1);
    }

    private void fail(String reason, BooleanSupplier wanted) {
        if (wanted.getAsBoolean()) {
            listener.accept(DeviceStatus.silent(State.FAILED, reason));
            pause(RETRY_MILLIS, wanted);
        }
    }

    private static void pause(long millis, BooleanSupplier wanted) {
        long left = TimeUnit.MILLISECONDS.toNanos(millis);
        long end = System.nanoTime() + left;
        for (; left > 0 && wanted.getAsBoolean(); left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    private static String describe(Throwable problem) {
        String message = problem.getMessage();
        return message == null ? problem.getClass().getSimpleName() : message;
    }
}
