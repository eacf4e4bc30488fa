package apse.device;

/** Makes the effect ready for a stream that is about to start. */
@FunctionalInterface
public interface ProcessorFactory {
    /** Called off the audio thread, and never while an earlier processor may still be running. May block. */
    AudioProcessor prepare(int rate);
}
