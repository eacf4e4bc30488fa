package apse.effect;

import apse.effect.freeze.Ring;
import apse.impulse.WetTone;
import org.jspecify.annotations.Nullable;

/** What turns a {@link Voice}'s send into its wet sound. All of it is for the audio thread. */
interface Reverberator {
    /** The share of the response's energy that has arrived when it has built up. */
    double BUILT_UP = 0.9;

    /** {@code sendClosed} says that no more input is to come. */
    void process(StereoBlock block, int frames, boolean sendClosed);

    /** Forgets all input so far. */
    void reset();

    int latency();

    /** The share of a core that it is expected to take. */
    double load();

    /** When it has {@linkplain #BUILT_UP built up}. */
    int buildUpFrames();

    /** Whether nothing is left to hear, so many frames after the send has closed. */
    boolean hasRungOut(long framesSinceSend);

    /** The knobs that it follows, if any. */
    default @Nullable VoiceControls controls() {
        return null;
    }

    /** The tone that a frozen sound follows. */
    default WetTone tone() {
        return WetTone.NEUTRAL;
    }

    /** How long it rings, if it knows. */
    default @Nullable Ring ring() {
        return null;
    }

    /** It will not be played again. */
    default void finish() {}
}
