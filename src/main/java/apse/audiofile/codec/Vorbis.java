package apse.audiofile.codec;

import apse.audiofile.AudioInfo;
import apse.audiofile.decode.BadAudioException;
import apse.audiofile.decode.Block;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.Decoder;
import apse.audiofile.decode.Limits;
import com.jcraft.jogg.Packet;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ogg Vorbis, by JOrbis. */
public final class Vorbis implements Decoder {
    /** By channel count, where Vorbis (L C R, surrounds, LFE) differs from WAV (L R C LFE, surrounds). */
    private static final Map<Integer, int[]> WAV_ORDER = Map.of(
            3, new int[] {0, 2, 1},
            5, new int[] {0, 2, 1, 3, 4},
            6, new int[] {0, 2, 1, 5, 3, 4},
            7, new int[] {0, 2, 1, 6, 5, 3, 4},
            8, new int[] {0, 2, 1, 7, 5, 6, 3, 4});

    /** Stands in for the file's tags, which are not needed and whose sizes JOrbis would allocate unchecked. */
    private static final byte[] NO_TAGS = "\3vorbis\0\0\0\0\0\0\0\0\1".getBytes(StandardCharsets.ISO_8859_1);

    private static final int HEADER_PACKETS = 3;
    private static final int LONGEST_BLOCK = 8192;

    private final ByteSource source;
    private final Info setup = new Info();
    private final AudioInfo info;
    private long framesToSkip;
    private @Nullable Synthesis synthesis;

    public Vorbis(ByteSource source, Consumer<String> warn) throws IOException {
        this.source = source;
        OggStream stream = new OggStream(source);
        readHeaders(stream, setup);
        long start = startPosition(stream, setup);
        long frames = stream.lastPosition(warn) - Math.max(0, start);
        if (frames < 0) {
            throw new BadAudioException("the file is damaged: it ends before it starts");
        }
        this.framesToSkip = Math.max(0, -start);
        this.info = new AudioInfo("Ogg Vorbis", setup.rate, setup.channels, frames);
    }

    @Override
    public AudioInfo info() {
        return info;
    }

    @Override
    public @Nullable Block next() throws IOException {
        // Building the codebooks is slow, and a scan of the library never needs them.
        if (synthesis == null) {
            synthesis = new Synthesis();
        }
        return synthesis.next();
    }

    private static void readHeaders(OggStream stream, Info setup) throws IOException {
        Comment tags = new Comment();
        setup.init();
        tags.init();
        for (int header = 0; header < HEADER_PACKETS; header++) {
            Packet packet = stream.next();
            if (packet != null && header == 1) {
                packet.packet_base = NO_TAGS;
                packet.packet = 0;
                packet.bytes = NO_TAGS.length;
            }
            if (packet == null || setup.synthesis_headerin(tags, packet) < 0) {
                throw new BadAudioException("the file is cut short or damaged within its Vorbis header");
            }
            Limits.check(setup.rate, setup.channels);
        }
    }

    /**
     * The position of the first decoded sample, from the first page's. It is negative where the encoder wants samples
     * dropped, and positive in a stream that was cut from a longer one.
     */
    private static long startPosition(OggStream stream, Info setup) throws IOException {
        long decoded = 0;
        int previousSize = 0;
        for (Packet packet = stream.next(); packet != null; packet = stream.next()) {
            int size = setup.blocksize(packet);
            if (size > 0) {
                decoded += previousSize == 0 ? 0 : (previousSize + size) / 4;
                previousSize = size;
            }
            if (packet.granulepos >= 0) {
                // On a last page, a shortfall trims the end instead.
                long start = packet.granulepos - decoded;
                return packet.e_o_s != 0 ? Math.max(0, start) : start;
            }
        }
        throw new BadAudioException("the file is cut short or damaged before its first sample");
    }

    private final class Synthesis {
        private final OggStream stream = new OggStream(source);
        private final DspState state = new DspState();
        private final com.jcraft.jorbis.Block spectrum;
        private final float[][] channels = new float[setup.channels][LONGEST_BLOCK];
        private final float[][][] ready = new float[1][][];
        private final int[] readyAt = new int[setup.channels];

        Synthesis() throws IOException {
            state.synthesis_init(setup);
            spectrum = new com.jcraft.jorbis.Block(state);
            for (int header = 0; header < HEADER_PACKETS; header++) {
                stream.next();
            }
        }

        @Nullable
        Block next() throws IOException {
            Packet packet = stream.next();
            if (packet == null) {
                return null;
            }
            // Both ends are trimmed here, so JOrbis must not trim too.
            packet.granulepos = -1;
            if (spectrum.synthesis(packet) == 0) {
                state.synthesis_blockin(spectrum);
            }
            int frames = state.synthesis_pcmout(ready, readyAt);
            for (int channel = 0; frames > 0 && channel < channels.length; channel++) {
                System.arraycopy(ready[0][channel], readyAt[channel], channels[channel], 0, frames);
            }
            state.synthesis_read(frames);
            int skipped = (int) Math.min(frames, framesToSkip);
            framesToSkip -= skipped;
            Block block = new Block(channels, skipped, frames);
            int[] order = WAV_ORDER.get(channels.length);
            return order == null ? block : block.reordered(order);
        }
    }
}
