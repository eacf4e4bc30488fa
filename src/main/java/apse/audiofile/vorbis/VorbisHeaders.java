package apse.audiofile.vorbis;

import static apse.audiofile.vorbis.PacketBits.require;

import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Limits;
import com.jcraft.jogg.Packet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What the three header packets of a Vorbis stream say (Vorbis I, section 4.2). */
record VorbisHeaders(int rate, int channels, VorbisHeaders.Mode[] modes) {
    static final int HEADER_PACKETS = 3;
    static final int LONGEST_BLOCK = 8192;

    private static final int SHORTEST_BLOCK = 64;
    private static final int IDENTIFICATION = 1;
    private static final int COMMENT = 3;
    private static final int CODING = 5;

    /** For all codebooks together. Encoders use a few tens of thousands; a few bytes could ask for billions. */
    private static final int MOST_ENTRIES = 1 << 19;

    /** A kind of audio packet; its block of samples is twice as long as its spectrum. */
    record Mode(boolean isLong, int bins, Mapping mapping) {}

    static VorbisHeaders read(OggStream stream) throws IOException {
        PacketBits identification = header(stream, IDENTIFICATION);
        require(identification.read(32) == 0);
        int channels = identification.read(8);
        int rate = identification.read(32);
        Limits.check((double) Integer.toUnsignedLong(rate), channels);
        for (int bitRate = 0; bitRate < 3; bitRate++) {
            identification.read(32);
        }
        int shortBlock = 1 << identification.read(4);
        int longBlock = 1 << identification.read(4);
        require(SHORTEST_BLOCK <= shortBlock && shortBlock <= longBlock && longBlock <= LONGEST_BLOCK);
        header(stream, COMMENT);

        PacketBits bits = header(stream, CODING);
        Mapping[] mappings = readMappings(bits, channels, readCodebooks(bits));
        Mode[] modes = new Mode[bits.read(6) + 1];
        for (int i = 0; i < modes.length; i++) {
            boolean isLong = bits.flag();
            require(bits.read(32) == 0);
            modes[i] = new Mode(isLong, (isLong ? longBlock : shortBlock) / 2, bits.pick(8, mappings));
        }
        require(bits.flag());
        return new VorbisHeaders(rate, channels, modes);
    }

    /** Reads the start of a packet; null for one that holds no audio, which a decoder passes over. */
    @Nullable
    Mode readMode(PacketBits bits) {
        boolean isHeader = bits.flag();
        int index = bits.read(PacketBits.width(modes.length - 1));
        if (isHeader || bits.overran() || index >= modes.length) {
            return null;
        }
        // A long block names the sizes of its neighbours, which the overlap learns from the blocks themselves.
        bits.read(modes[index].isLong() ? 2 : 0);
        return modes[index];
    }

    private static PacketBits header(OggStream stream, int type) throws IOException {
        Packet packet = stream.next();
        PacketBits bits = new PacketBits(packet == null ? new Packet() : packet);
        require(bits.read(8) == type);
        for (char letter : new char[] {'v', 'o', 'r', 'b', 'i', 's'}) {
            require(bits.read(8) == letter);
        }
        return bits;
    }

    private static Codebook[] readCodebooks(PacketBits bits) throws BadAudioException {
        Codebook[] books = new Codebook[bits.read(8) + 1];
        int allowance = MOST_ENTRIES;
        for (int i = 0; i < books.length; i++) {
            books[i] = new Codebook(bits, allowance);
            allowance -= books[i].entries();
        }
        return books;
    }

    private static Mapping[] readMappings(PacketBits bits, int channels, Codebook[] books) throws BadAudioException {
        for (int placeholders = bits.read(6) + 1; placeholders > 0; placeholders--) {
            require(bits.read(16) == 0);
        }
        Floor[] floors = new Floor[bits.read(6) + 1];
        for (int i = 0; i < floors.length; i++) {
            floors[i] = new Floor(bits, books);
        }
        Residue[] residues = new Residue[bits.read(6) + 1];
        for (int i = 0; i < residues.length; i++) {
            residues[i] = new Residue(bits, books);
        }
        Mapping[] mappings = new Mapping[bits.read(6) + 1];
        for (int i = 0; i < mappings.length; i++) {
            mappings[i] = new Mapping(bits, channels, floors, residues);
        }
        return mappings;
    }
}
