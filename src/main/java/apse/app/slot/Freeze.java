package apse.app.slot;

import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.freeze.Drone;
import apse.effect.freeze.Ring;
import apse.impulse.ImpulseResponse;
import apse.impulse.analysis.SampleBuffer;
import java.util.function.Supplier;

/** Holds what is ringing until it is told to let go. For any thread; nothing here blocks. */
public final class Freeze {
    // Used again, as a freeze cannot wait for a garbage collection to let it have new large arrays.
    private final SampleBuffer input = new SampleBuffer();
    private final SampleBuffer spectrum = new SampleBuffer();

    private final Controls controls;
    private final Supplier<EffectChain> chain;
    private final Notices notices;
    private final Worker worker;
    private final Watched<Boolean> frozen = new Watched<>(false);

    /** Counts holds and releases, so that a sound which was let go before it was ready is never played. */
    private long gestures;

    Freeze(Controls controls, Supplier<EffectChain> chain, Notices notices) {
        this.controls = controls;
        this.chain = chain;
        this.notices = notices;
        worker = new Worker("freeze", notices);
    }

    public Watched<Boolean> frozen() {
        return frozen;
    }

    /** Freezes what rings now, in place of what may be frozen already. */
    public void hold() {
        long gesture = begin(true);
        worker.runNewest(() -> deliver(gesture, chain.get().freeze(input, spectrum)));
    }

    /** Lets the frozen sound die away as the room would. */
    public void release() {
        begin(false);
    }

    /** Lets go though the musician has not asked for it, and so says why. */
    void end(String because) {
        if (frozen.get()) {
            notices.warning("Freeze has ended, because " + because + ".");
        }
        release();
    }

    private synchronized long begin(boolean holding) {
        if (!holding) {
            controls.setFrozen(null);
        }
        frozen.set(holding);
        return ++gestures;
    }

    private synchronized void deliver(long gesture, Drone sound) {
        if (gesture == gestures) {
            controls.setFrozen(sound);
        }
    }

    /** Lets frozen sound swell and die away as in this response from now on, and not as in the one that is heard. */
    public void ringIn(ImpulseResponse impulse) {
        worker.run(() -> controls.setRing(Ring.of(impulse)));
    }

    void close() {
        worker.close();
    }
}
