package apse.effect.port;

import java.util.Arrays;

/** What the effect is played with. Runs on the audio thread. */
@FunctionalInterface
public interface Source {
    /** The device's input, as it is. */
    Source INPUT = (left, right, frames) -> {};

    Source SILENCE = (left, right, frames) -> {
        Arrays.fill(left, 0, frames, 0);
        Arrays.fill(right, 0, frames, 0);
    };

    /** The arrays hold the device's input; a source replaces it with its own sound. */
    void fill(float[] left, float[] right, int frames);
}
