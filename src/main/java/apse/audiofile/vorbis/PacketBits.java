package apse.audiofile.vorbis;

import apse.audiofile.decode.BadAudioException;
import com.jcraft.jogg.Packet;

/** Reads a Vorbis packet, low bit first. An audio packet may end early by design, so the end gives zeros. */
final class PacketBits {
    private final byte[] bytes;
    private final long end;
    private long position;

    PacketBits(Packet packet) {
        this.bytes = packet.packet_base;
        this.position = 8L * packet.packet;
        this.end = position + 8L * packet.bytes;
    }

    /** The width of a field that can hold {@code largest}. */
    static int width(int largest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    }

    static void require(boolean valid) throws BadAudioException {
        if (!valid) {
            throw new BadAudioException("the file is cut short or damaged within its Vorbis header");
        }
    }

    int bit() {
        long at = position++;
        return at < end ? (bytes[(int) (at >> 3)] >> (at & 7)) & 1 : 0;
    }

    boolean flag() {
        return bit() == 1;
    }

    int read(int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= bit() << i;
        }
        return value;
    }

    /** Reads an index, and gives that one of {@code choices}. */
    <T> T pick(int count, T[] choices) throws BadAudioException {
        int index = read(count);
        require(index < choices.length);
        return choices[index];
    }

    long remaining() {
        return end - position;
    }

    boolean overran() {
        return position > end;
    }
}
