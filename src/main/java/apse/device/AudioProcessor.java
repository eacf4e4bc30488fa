package apse.device;

/** What a device's audio thread runs on each block. */
@FunctionalInterface
public interface AudioProcessor {
    /**
     * Replaces the first {@code frames} samples of the input with the output. A mono input arrives on both sides and a
     * closed one as silence. Must not allocate, lock or block.
     */
    void process(float[] left, float[] right, int frames);
}
