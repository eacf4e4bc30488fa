package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.impulse.analysis.Cancellation;
import apse.impulse.analysis.CollectionGate;
import apse.impulse.analysis.SampleBuffer;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The scratch buffers in which a playing program prepares all responses, so that their memory is used again. Threads
 * take turns at them. The sound goes first: any other work in them ends with a {@link CancellationException} when it must.
 */
public final class Workbench {
    private interface Work<T> {
        T run() throws AudioFileException;
    }

    private final Preparation preparation = new Preparation();
    private final ReentrantLock lock = new ReentrantLock(true);
    private volatile @Nullable Thread first;
    private volatile boolean soundWaits;

    /** Runs a task that the player is waiting to hear. From its first use of the workbench on, it has that to itself. */
    public void runFirst(Runnable task) {
        first = Thread.currentThread();
        try {
            task.run();
        } finally {
            first = null;
            if (lock.isHeldByCurrentThread()) {
                lock.unlock();
            }
        }
    }

    /** Prepares a response up to its tone. It fails as {@link ImpulseResponse#prepare} does. */
    public ShapedResponse shape(Recording recording, Recipe recipe, int rate) throws AudioFileException {
        return inTurn(() -> preparation.shape(recording, recipe, rate));
    }

    /** Lends the samples, which {@code user} may change but must not keep. */
    public <T> T withSamples(ShapedResponse response, Function<SampleBuffer, T> user) {
        return again(() -> user.apply(preparation.samplesOf(response)));
    }

    /** The response as it is heard under a recipe that differs in its tone at most. Its samples are made on demand. */
    public ImpulseResponse asHeard(ShapedResponse response, Recipe recipe) {
        return new ImpulseResponse(
                response.extent(), response.rate(), new ImpulseResponse.Source(this, response.recording(), recipe));
    }

    <T> T withResponse(Recording recording, Recipe recipe, int rate, Function<ImpulseResponse, T> user) {
        return again(() -> user.apply(preparation.borrow(recording, recipe, rate)));
    }

    private <T> T again(Work<T> work) {
        try {
            return inTurn(work);
        } catch (AudioFileException impossible) {
            throw new IllegalStateException("A response that could be prepared before now cannot", impossible);
        }
    }

    @SuppressWarnings("try")
    private <T> T inTurn(Work<T> work) throws AudioFileException {
        if (Thread.currentThread().equals(first) && !lock.isHeldByCurrentThread()) {
            soundWaits = true;
            lock.lock();
            soundWaits = false;
        }
        lock.lock();
        try (Cancellation yielding = Cancellation.when(() -> soundWaits)) {
            CollectionGate.pass();
            return work.run();
        } finally {
            lock.unlock();
        }
    }
}
