package apse.audiofile.decode;

/** Decoded frames {@code from} up to {@code to}, in arrays that the decoder uses again for its next block. */
public record Block(float[][] channels, int from, int to) {
    /** The same block, with channel {@code i} taken from the stored channel {@code order[i]}. */
    public Block reordered(int[] order) {
        float[][] reordered = new float[order.length][];
        for (int i = 0; i < order.length; i++) {
            reordered[i] = channels[order[i]];
        }
        return new Block(reordered, from, to);
    }
}
