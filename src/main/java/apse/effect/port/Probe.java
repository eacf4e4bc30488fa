package apse.effect.port;

/** Takes the place of the effect to record from the device. The audio thread runs it; another thread polls it. */
public interface Probe {
    /** Records the input, then replaces it with what is to be played. */
    void process(float[] left, float[] right, int frames);

    /** From 0 to 1. */
    double progress();

    boolean isDone();

    /** A copy of both sides as recorded so far. */
    float[][] recorded();
}
