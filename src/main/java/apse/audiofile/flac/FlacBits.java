package apse.audiofile.flac;

import apse.audiofile.decode.ByteSource;
import java.io.EOFException;
import java.io.IOException;

/** Reads a FLAC frame bit by bit, high bit first, and keeps its two checksums. It never reads a byte ahead. */
final class FlacBits {
    private static final int[] CRC_8 = crcTable(8, 0x07);
    private static final int[] CRC_16 = crcTable(16, 0x8005);

    private final ByteSource source;
    private long held;
    private int heldCount;
    private int crc8;
    private int crc16;

    FlacBits(ByteSource source) {
        this.source = source;
    }

    void startFrame() {
        heldCount = 0;
        crc8 = 0;
        crc16 = 0;
    }

    /** Up to 56 bits. */
    long unsigned(int count) throws IOException {
        while (heldCount < count) {
            load();
        }
        heldCount -= count;
        return (held >>> heldCount) & ((1L << count) - 1);
    }

    /** Up to 31 bits. */
    int field(int count) throws IOException {
        return (int) unsigned(count);
    }

    long signed(int count) throws IOException {
        return unsigned(count) << (Long.SIZE - count) >> (Long.SIZE - count);
    }

    /** Counts the zeros before the next one. */
    long unary() throws IOException {
        long zeros = 0;
        while ((held & ((1L << heldCount) - 1)) == 0) {
            zeros += heldCount;
            heldCount = 0;
            load();
        }
        int leading = Long.numberOfLeadingZeros(held << (Long.SIZE - heldCount));
        heldCount -= leading + 1;
        return zeros + leading;
    }

    /** Reads the stored checksum; one that matches brings the running checksum to zero. */
    boolean headerIsIntact() throws IOException {
        unsigned(8);
        return crc8 == 0;
    }

    boolean frameIsIntact() throws IOException {
        heldCount = 0;
        unsigned(16);
        return crc16 == 0;
    }

    private void load() throws IOException {
        int next = source.read();
        if (next < 0) {
            throw new EOFException();
        }
        held = held << 8 | next;
        heldCount += 8;
        crc8 = CRC_8[crc8 ^ next];
        crc16 = CRC_16[(crc16 >> 8) ^ next] ^ ((crc16 & 0xFF) << 8);
    }

    private static int[] crcTable(int width, int polynomial) {
        int[] table = new int[256];
        for (int value = 0; value < table.length; value++) {
            int crc = value << (width - 8);
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ (((crc >> (width - 1)) & 1) * polynomial);
            }
            table[value] = crc & ((1 << width) - 1);
        }
        return table;
    }
}
