package apse.audiofile.mp4;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import net.sourceforge.jaad.aac.huffman.HCB;
import net.sourceforge.jaad.aac.syntax.CPE;
import net.sourceforge.jaad.aac.syntax.ICSInfo;
import net.sourceforge.jaad.aac.syntax.ICStream;
import net.sourceforge.jaad.aac.syntax.SyntacticElements;
import net.sourceforge.jaad.aac.tools.TNS;
import org.jspecify.annotations.Nullable;

/**
 * Mends two faults of JAAD 0.9.8. It leaves out temporal noise shaping, which smears exactly what an impulse response
 * is made of. And all its decoders share one source of noise, so a file would sound different each time. It offers no
 * way in but its private fields.
 */
final class JaadRepairs {
    private static final int SHORT_WINDOW = 128;

    private final SyntacticElements elements;

    /** The same generator as ffmpeg's, so that the two can be compared sample by sample. */
    private int noise = 0x1F2E3D4C;

    JaadRepairs(SyntacticElements elements) {
        this.elements = elements;
    }

    /** For between JAAD's reading of a packet and its making of the samples. */
    void apply() {
        for (Object element : packetElements()) {
            if (element instanceof CPE pair) {
                mend(pair.getLeftChannel());
                mend(pair.getRightChannel());
            } else {
                mend((ICStream) get(element, "ics"));
            }
        }
    }

    boolean metHighEfficiency() {
        return packetElements().stream().anyMatch(element -> find(element, "sbr") != null);
    }

    private List<?> packetElements() {
        return (List<?>) get(elements, "audioElements");
    }

    private void mend(ICStream channel) {
        refillNoise(channel);
        if (find(channel, "tns") instanceof TNS parsed && !(parsed instanceof NoiseShaping)) {
            try {
                field(channel.getClass(), "tns").set(channel, new NoiseShaping(parsed));
            } catch (IllegalAccessException closed) {
                throw new LinkageError("JAAD has changed", closed);
            }
        }
    }

    private void refillNoise(ICStream channel) {
        ICSInfo info = channel.getInfo();
        int[] edges = info.getSWBOffsets();
        for (int group = 0, window = 0, index = 0; group < info.getWindowGroupCount(); group++) {
            int end = window + info.getWindowGroupLength(group);
            for (int band = 0; band < info.getMaxSFB(); band++, index++) {
                for (int w = window; w < end && channel.getSfbCB()[index] == HCB.NOISE_HCB; w++) {
                    int start = w * SHORT_WINDOW;
                    fill(
                            channel.getInvQuantData(),
                            start + edges[band],
                            start + edges[band + 1],
                            channel.getScaleFactors()[index]);
                }
            }
            window = end;
        }
    }

    private void fill(float[] spectrum, int from, int to, float level) {
        double energy = 0;
        for (int i = from; i < to; i++) {
            noise = 1_664_525 * noise + 1_013_904_223;
            spectrum[i] = noise;
            energy += (double) noise * noise;
        }
        for (int i = from; i < to; i++) {
            spectrum[i] *= (float) (Math.abs(level) / Math.sqrt(energy));
        }
    }

    static Object get(Object owner, String name) {
        return Objects.requireNonNull(find(owner, name));
    }

    private static @Nullable Object find(Object owner, String name) {
        try {
            return field(owner.getClass(), name).get(owner);
        } catch (IllegalAccessException closed) {
            throw new LinkageError("JAAD has changed", closed);
        }
    }

    private static Field field(Class<?> type, String name) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new LinkageError("JAAD has no field " + name);
    }
}
