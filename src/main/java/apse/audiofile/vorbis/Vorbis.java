package apse.audiofile.vorbis;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import com.jcraft.jogg.Packet;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ogg Vorbis, trimmed at both ends to the positions that its pages state. Reading ends at a damaged page. */
public final class Vorbis implements Decoder {
    /** By channel count, where Vorbis (L C R, surrounds, LFE) differs from WAV (L R C LFE, surrounds). */
    static final Map<Integer, int[]> WAV_ORDER = Map.of(
            3, new int[] {0, 2, 1},
            5, new int[] {0, 2, 1, 3, 4},
            6, new int[] {0, 2, 1, 5, 3, 4},
            7, new int[] {0, 2, 1, 6, 5, 3, 4},
            8, new int[] {0, 2, 1, 7, 5, 6, 3, 4});

    private final VorbisHeaders setup;
    private final AudioInfo info;
    private final OggStream stream;
    private final Synthesis synthesis;
    private long framesToSkip;

    public Vorbis(ByteSource source, Consumer<String> warn) throws IOException {
        OggStream firstPass = new OggStream(source);
        this.setup = VorbisHeaders.read(firstPass);
        long start = startPosition(firstPass, setup);
        long frames = firstPass.lastPosition(warn) - Math.max(0, start);
        if (frames < 0) {
            throw new BadAudioException("the file is damaged: it ends before it starts");
        }
        this.framesToSkip = Math.max(0, -start);
        this.info = new AudioInfo("Ogg Vorbis", setup.rate(), setup.channels(), frames);
        this.synthesis = new Synthesis(setup.channels());
        this.stream = new OggStream(source);
        for (int header = 0; header < VorbisHeaders.HEADER_PACKETS; header++) {
            stream.next();
        }
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        Packet packet = stream.next();
        if (packet == null) {
            return null;
        }
        PacketBits bits = new PacketBits(packet);
        VorbisHeaders.Mode mode = setup.readMode(bits);
        int frames = mode == null ? 0 : synthesis.add(mode.mapping().readSpectra(bits, mode.bins()));
        int skipped = (int) Math.min(frames, framesToSkip);
        framesToSkip -= skipped;
        Block block = new Block(synthesis.output(), skipped, frames);
        int[] order = WAV_ORDER.get(setup.channels());
        return order == null ? block : block.reordered(order);
    }

    /**
     * The position of the first decoded sample, from the first page's. It is negative where the encoder wants samples
     * dropped, and positive in a stream that was cut from a longer one.
     */
    private static long startPosition(OggStream stream, VorbisHeaders setup) throws IOException {
        long decoded = 0;
        int previousBins = 0;
        for (Packet packet = stream.next(); packet != null; packet = stream.next()) {
            VorbisHeaders.Mode mode = setup.readMode(new PacketBits(packet));
            if (mode != null) {
                decoded += Synthesis.framesBetween(previousBins, mode.bins());
                previousBins = mode.bins();
            }
            if (packet.granulepos >= 0) {
                // On a last page, a shortfall trims the end instead.
                long start = packet.granulepos - decoded;
                return packet.e_o_s != 0 ? Math.max(0, start) : start;
            }
        }
        throw new BadAudioException("the file is cut short or damaged before its first sample");
    }
}
