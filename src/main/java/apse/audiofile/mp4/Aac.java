package apse.audiofile.mp4;

import apse.audiofile.decode.BadAudioException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.sourceforge.jaad.aac.Decoder;
import net.sourceforge.jaad.aac.DecoderConfig;
import net.sourceforge.jaad.aac.syntax.BitStream;
import net.sourceforge.jaad.aac.syntax.SyntacticElements;
import net.sourceforge.jaad.mp4.MP4Exception;
import org.jspecify.annotations.Nullable;

/** AAC-LC, the kind that phones record, decoded by JAAD with {@link JaadRepairs}. JAAD meets damage with any exception. */
final class Aac {
    private static final float FULL_SCALE = 32_768;

    /** By channel count, the stored channels (centre first, LFE last) in WAV's order. */
    private static final Map<Integer, int[]> WAV_ORDER = Map.of(
            1, new int[] {0},
            2, new int[] {0, 1},
            3, new int[] {1, 2, 0},
            4, new int[] {1, 2, 0, 3},
            5, new int[] {1, 2, 0, 3, 4},
            6, new int[] {1, 2, 0, 5, 3, 4});

    private static final int LOW_COMPLEXITY = 2;

    private final DecoderConfig config;
    private final SyntacticElements elements;
    private final JaadRepairs repairs;
    private final int[] order;
    private final float[][] channels;

    private Aac(byte[] settings) throws BadAudioException {
        try {
            // JAAD reads on past the end of short settings.
            byte[] padded = Arrays.copyOf(settings, settings.length + 8);
            BitStream fields = BitStream.open(padded);
            int kind = fields.readBits(5);
            fields.skipBits(4);
            int[] known = WAV_ORDER.get(fields.readBits(4));
            if (kind != LOW_COMPLEXITY || fields.readBool()) {
                throw unusual();
            } else if (known == null) {
                throw BadAudioException.unsupportedCodec("AAC with an unusual set of channels");
            }
            order = known;
            config = Decoder.create(padded).getConfig();
            elements = new SyntacticElements(config);
        } catch (MP4Exception | RuntimeException unknown) {
            throw unusual();
        }
        repairs = new JaadRepairs(elements);
        channels = new float[order.length][packetFrames()];
    }

    /** High-efficiency AAC may pose as plain AAC at half the rate, and show itself only in its packets. */
    static Aac of(Box description, byte @Nullable [] firstPacket) throws BadAudioException {
        byte[] settings = AacSettings.of(description);
        Aac trial = new Aac(settings);
        if (firstPacket != null) {
            trial.decode(firstPacket);
        }
        if (trial.config.getSampleLength() != trial.packetFrames() || trial.repairs.metHighEfficiency()) {
            throw unusual();
        }
        return new Aac(settings);
    }

    private static BadAudioException unusual() {
        return BadAudioException.unsupportedCodec("HE-AAC or another rare kind of AAC");
    }

    int rate() {
        return config.getSampleFrequency().getFrequency();
    }

    int channels() {
        return order.length;
    }

    int packetFrames() {
        return config.getFrameLength();
    }

    /** One packet's samples, valid until the next call, or null if it is damaged. */
    float @Nullable [][] decode(byte[] packet) {
        try {
            elements.startNewFrame();
            elements.decode(new CappedBits(BitStream.open(packet)));
            repairs.apply();
            List<float[]> stored = elements.process();
            for (int channel = 0; channel < order.length; channel++) {
                float[] samples = stored.get(order[channel]);
                for (int i = 0; i < channels[channel].length; i++) {
                    channels[channel][i] = samples[i] / FULL_SCALE;
                }
            }
            return channels;
        } catch (RuntimeException damage) {
            return null;
        }
    }
}
