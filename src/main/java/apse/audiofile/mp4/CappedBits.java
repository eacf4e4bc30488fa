package apse.audiofile.mp4;

import net.sourceforge.jaad.aac.syntax.BitStream;

/**
 * JAAD fails on AAC's largest value, 8191, which a loud clap can reach; this makes it 8190. It is stored as twelve ones,
 * and no other field of AAC-LC is read as twelve bits.
 */
record CappedBits(BitStream bits) implements BitStream {
    @Override
    public int readBits(int count) {
        int value = bits.readBits(count);
        return count == 12 ? Math.min(value, 0xFFE) : value;
    }

    @Override
    public int getPosition() {
        return bits.getPosition();
    }

    @Override
    public int getBitsLeft() {
        return bits.getBitsLeft();
    }

    @Override
    public int readBit() {
        return bits.readBit();
    }

    @Override
    public boolean readBool() {
        return bits.readBool();
    }

    @Override
    public int peekBits(int count) {
        return bits.peekBits(count);
    }

    @Override
    public void skipBits(int count) {
        bits.skipBits(count);
    }

    @Override
    public void skipBit() {
        bits.skipBit();
    }

    @Override
    public void byteAlign() {
        bits.byteAlign();
    }

    @Override
    public BitStream readSubStream(int count) {
        return bits.readSubStream(count);
    }
}
