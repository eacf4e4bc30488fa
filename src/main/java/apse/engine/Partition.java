package apse.engine;

/** A run of {@code count} partitions of {@code size} taps each, from tap {@code start} on. */
public record Partition(int start, int size, int count) {
    /** The tap after the last one. The last partition of all may reach past the end of the taps. */
    public int end() {
        return start + size * count;
    }
}
