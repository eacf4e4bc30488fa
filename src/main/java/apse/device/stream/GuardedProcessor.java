package apse.device.stream;

import apse.device.AudioProcessor;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs the effect for one stream: fades it in and out, catches what it throws, and notices overload and a dead input. */
public final class GuardedProcessor implements AudioProcessor {
    /** The cause to give when a block never returns. */
    public static final String STUCK = "The effect has stopped responding";

    private static final double FADE_SECONDS = 0.005;

    /** Even an idle converter hisses, so exact zeros for this long mean a mute or a refused permission. */
    private static final int SILENCE_SECONDS = 5;

    private static final int RUNNING = 1;
    private static final int RETIRED = 2;

    final LoadWatch load;

    private final AudioProcessor effect;
    private final int fadeFrames;
    private final long silenceLimit;
    private final AtomicInteger state = new AtomicInteger();
    private int fade;
    private long silentFrames;
    private boolean heardSound;
    private volatile boolean onlySilence;
    private volatile boolean fadingOut;
    private volatile boolean fadedOut;
    private volatile @Nullable Throwable fault;

    public GuardedProcessor(AudioProcessor effect, int rate) {
        this.effect = effect;
        load = new LoadWatch(rate);
        fadeFrames = (int) (FADE_SECONDS * rate);
        silenceLimit = (long) SILENCE_SECONDS * rate;
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        listen(left, right, frames);
        if (runEffect(left, right, frames)) {
            applyFade(left, right, frames);
        } else {
            Arrays.fill(left, 0, frames, 0);
            Arrays.fill(right, 0, frames, 0);
        }
    }

    private boolean runEffect(float[] left, float[] right, int frames) {
        if (fault != null || !state.compareAndSet(0, RUNNING)) {
            return false;
        }
        try {
            long start = System.nanoTime();
            effect.process(left, right, frames);
            load.add(frames, System.nanoTime() - start);
            return true;
        } catch (Throwable e) {
            fault = e;
            return false;
        } finally {
            state.addAndGet(-RUNNING);
        }
    }

    /** Only silence from the start counts: a digital source that has played and rests is no cause for a hint. */
    private void listen(float[] left, float[] right, int frames) {
        if (heardSound) {
            return;
        }
        for (int i = 0; i < frames; i++) {
            heardSound |= left[i] != 0 || right[i] != 0;
        }
        silentFrames += frames;
        onlySilence = !heardSound && silentFrames >= silenceLimit;
    }

    private void applyFade(float[] left, float[] right, int frames) {
        boolean falling = fadingOut;
        for (int i = 0; i < frames && (falling || fade < fadeFrames); i++) {
            fade = falling ? Math.max(0, fade - 1) : fade + 1;
            float gain = (float) fade / fadeFrames;
            left[i] *= gain;
            right[i] *= gain;
        }
        if (falling && fade == 0) {
            fadedOut = true;
        }
    }

    public void fadeOut() {
        fadingOut = true;
    }

    public boolean isFadingOut() {
        return fadingOut;
    }

    public boolean hasFadedOut() {
        return fadedOut;
    }

    public boolean hasOnlyHeardSilence() {
        return onlySilence;
    }

    /** Silences the effect because of an error elsewhere on the audio thread. */
    public void fail(Throwable cause) {
        fault = cause;
    }

    public @Nullable Throwable fault() {
        return fault;
    }

    /** After this no new block reaches the effect, even from a thread that a hung driver lets go much later. */
    public void retire() {
        state.updateAndGet(bits -> bits | RETIRED);
    }

    /** Whether a block is inside the effect right now. */
    public boolean isRunning() {
        return (state.get() & RUNNING) != 0;
    }
}
