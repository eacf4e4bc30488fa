package apse.audiofile.vorbis;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Limits;
import com.jcraft.jogg.Packet;
import io.github.jaredmdobson.concentus.OpusException;
import io.github.jaredmdobson.concentus.OpusMSDecoder;
import io.github.jaredmdobson.concentus.OpusPacketInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ogg Opus, decoded by Concentus, without the encoder's delay and padding. Reading ends at a damaged packet. */
final class Opus implements Decoder {
    private static final int RATE = 48_000;
    private static final int LONGEST_PACKET_FRAMES = 5760;
    private static final int HEADER_BYTES = 19;

    /** The mappings that name their channels: up to two, Vorbis's surround, ambisonics, and no meaning at all. */
    private static final Set<Integer> FAMILIES = Set.of(0, 1, 2, 255);

    private static final double STEPS_PER_DB = 256;

    private final OggStream stream;
    private final OpusMSDecoder decoder;
    private final AudioInfo info;
    private final int @Nullable [] order;
    private final float scale;
    private final short[] interleaved;
    private final float[][] channels;
    private int framesToSkip;

    Opus(ByteSource source, Consumer<String> warn) throws IOException {
        OggStream firstPass = new OggStream(source);
        ByteBuffer header = header(firstPass.next());
        int count = Byte.toUnsignedInt(header.get(9));
        int family = Byte.toUnsignedInt(header.get(18));
        Limits.check(RATE, count);
        decoder = decoder(header, count, family);
        order = family == 1 ? Vorbis.WAV_ORDER.get(count) : null;
        scale = (float) (Math.pow(10, header.getShort(16) / STEPS_PER_DB / 20) / 32_768);
        framesToSkip = Short.toUnsignedInt(header.getShort(10));
        long start = startPosition(firstPass);
        long frames = firstPass.lastPosition(warn) - start - framesToSkip;
        if (frames < 0) {
            throw new BadAudioException("the file is damaged: it ends before it starts");
        }
        info = new AudioInfo("Ogg Opus", RATE, count, frames);
        interleaved = new short[count * LONGEST_PACKET_FRAMES];
        channels = new float[count][LONGEST_PACKET_FRAMES];
        stream = new OggStream(source);
        stream.next();
        stream.next();
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        Packet packet = stream.next();
        int frames = packet == null ? -1 : decode(bytes(packet));
        if (frames < 0) {
            return null;
        }
        for (int i = 0; i < frames * channels.length; i++) {
            channels[i % channels.length][i / channels.length] = scale * interleaved[i];
        }
        int skipped = Math.min(frames, framesToSkip);
        framesToSkip -= skipped;
        Block block = new Block(channels, skipped, frames);
        return order == null ? block : block.reordered(order);
    }

    /** The number of frames, or less than 0 for damage, which Concentus also meets with exceptions. */
    private int decode(byte[] packet) {
        try {
            return decoder.decodeMultistream(packet, 0, packet.length, interleaved, 0, LONGEST_PACKET_FRAMES, 0);
        } catch (RuntimeException | AssertionError damage) {
            return -1;
        }
    }

    private static ByteBuffer header(@Nullable Packet packet) throws BadAudioException {
        if (packet == null || packet.bytes < HEADER_BYTES) {
            throw damaged();
        }
        return ByteBuffer.wrap(bytes(packet)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static OpusMSDecoder decoder(ByteBuffer header, int count, int family) throws BadAudioException {
        if (!FAMILIES.contains(family)) {
            throw BadAudioException.unsupportedCodec("Opus with channel mapping " + family);
        } else if (family == 0 ? count > 2 : header.limit() < HEADER_BYTES + 2 + count) {
            throw damaged();
        }
        int streams = family == 0 ? 1 : Byte.toUnsignedInt(header.get(HEADER_BYTES));
        int pairs = family == 0 ? count - 1 : Byte.toUnsignedInt(header.get(HEADER_BYTES + 1));
        if (streams > count) {
            throw damaged();
        }
        short[] mapping = new short[count];
        for (int i = 0; i < count; i++) {
            mapping[i] = (short) (family == 0 ? i : Byte.toUnsignedInt(header.get(HEADER_BYTES + 2 + i)));
        }
        try {
            return OpusMSDecoder.create(RATE, count, streams, pairs, mapping);
        } catch (OpusException | IllegalArgumentException impossible) {
            throw damaged();
        }
    }

    /** The position of the first sample, which is not 0 in a stream that was cut from a longer one. */
    private static long startPosition(OggStream stream) throws IOException {
        stream.next();
        long decoded = 0;
        for (Packet packet = stream.next(); packet != null; packet = stream.next()) {
            decoded += packet.bytes == 0
                    ? 0
                    : Math.max(0, OpusPacketInfo.getNumSamples(bytes(packet), 0, packet.bytes, RATE));
            if (packet.granulepos >= 0) {
                return Math.max(0, packet.granulepos - decoded);
            }
        }
        throw new BadAudioException("the file is cut short or damaged before its first sample");
    }

    private static byte[] bytes(Packet packet) {
        return Arrays.copyOfRange(packet.packet_base, packet.packet, packet.packet + packet.bytes);
    }

    private static BadAudioException damaged() {
        return new BadAudioException("the header is damaged: its Opus settings make no sense");
    }
}
