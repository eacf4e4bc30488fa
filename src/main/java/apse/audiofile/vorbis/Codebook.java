package apse.audiofile.vorbis;

import static apse.audiofile.vorbis.PacketBits.require;

import apse.audiofile.decode.BadAudioException;
import java.util.Arrays;

/** A Huffman code whose entries stand for numbers or for vectors (Vorbis I, section 3). */
final class Codebook {
    private static final int SYNC = 0x564342;
    private static final int LONGEST_CODE = 32;
    private static final int LATTICE = 1;
    private static final int LISTED = 2;
    private static final int EXPONENT_BIAS = 788;

    private final int dimensions;
    private final int entries;

    /** Slot 0 leads to the root. A slot holds the first of two child slots, the complement of an entry, or 0. */
    private final int[] tree;

    private final int lookup;
    private final boolean cumulative;
    private final float[] values;

    Codebook(PacketBits bits, int mostEntries) throws BadAudioException {
        require(bits.read(24) == SYNC);
        dimensions = bits.read(16);
        entries = bits.read(24);
        require(entries <= mostEntries);
        tree = tree(codeLengths(bits, entries));
        lookup = bits.read(4);
        if (lookup == 0) {
            cumulative = false;
            values = new float[0];
            return;
        }
        require(lookup <= LISTED && dimensions > 0);
        float least = unpackFloat(bits.read(32));
        float step = unpackFloat(bits.read(32));
        int width = bits.read(4) + 1;
        cumulative = bits.flag();
        // The small addition keeps an exact root from being rounded down.
        long count =
                lookup == LATTICE ? (long) (Math.pow(entries, 1.0 / dimensions) + 1e-9) : (long) entries * dimensions;
        require(count * width <= bits.remaining());
        values = new float[(int) count];
        for (int i = 0; i < values.length; i++) {
            values[i] = least + step * (float) bits.read(width);
        }
    }

    int dimensions() {
        return dimensions;
    }

    int entries() {
        return entries;
    }

    boolean hasVectors() {
        return values.length > 0;
    }

    /** The next entry, or -1 where the packet ends. */
    int read(PacketBits bits) {
        int slot = tree[0];
        while (slot > 0) {
            slot = tree[slot + bits.bit()];
        }
        return slot == 0 || bits.overran() ? -1 : ~slot;
    }

    /** Adds an entry's vector to every {@code stride}th element from {@code start}. */
    void addVector(int entry, float[] into, int start, int stride) {
        float previous = 0;
        int digits = entry;
        for (int i = 0, at = start; i < dimensions && at < into.length; i++, at += stride) {
            float value = previous + values[lookup == LATTICE ? digits % values.length : entry * dimensions + i];
            digits /= values.length;
            into[at] += value;
            previous = cumulative ? value : 0;
        }
    }

    /** Unused entries get length 0. */
    private static byte[] codeLengths(PacketBits bits, int entries) throws BadAudioException {
        byte[] lengths = new byte[entries];
        boolean ordered = bits.flag();
        if (ordered) {
            for (int entry = 0, length = bits.read(5) + 1; entry < entries; length++) {
                int run = bits.read(PacketBits.width(entries - entry));
                require(length <= LONGEST_CODE && run <= entries - entry);
                Arrays.fill(lengths, entry, entry + run, (byte) length);
                entry += run;
            }
        } else {
            boolean sparse = bits.flag();
            for (int entry = 0; entry < entries; entry++) {
                lengths[entry] = (byte) (!sparse || bits.flag() ? bits.read(5) + 1 : 0);
            }
        }
        return lengths;
    }

    /** Each entry takes the leftmost free place at its depth, which leaves at most one free slot per depth. */
    private static int[] tree(byte[] lengths) throws BadAudioException {
        int[] tree = new int[2 * (lengths.length + LONGEST_CODE) + 1];
        int[] freeSlots = new int[LONGEST_CODE + 1];
        Arrays.fill(freeSlots, 1, freeSlots.length, -1);
        int used = 1;
        for (int entry = 0; entry < lengths.length; entry++) {
            if (lengths[entry] == 0) {
                continue;
            }
            int depth = lengths[entry];
            while (freeSlots[depth] < 0) {
                require(--depth >= 0);
            }
            int slot = freeSlots[depth];
            freeSlots[depth] = -1;
            for (; depth < lengths[entry]; used += 2) {
                tree[slot] = used;
                slot = used;
                freeSlots[++depth] = used + 1;
            }
            tree[slot] = ~entry;
        }
        return tree;
    }

    private static float unpackFloat(int packed) {
        float magnitude = Math.scalb((float) (packed & 0x1F_FFFF), ((packed >> 21) & 0x3FF) - EXPONENT_BIAS);
        return packed < 0 ? -magnitude : magnitude;
    }
}
