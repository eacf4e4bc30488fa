package apse.app.play;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.effect.port.Loop;
import apse.impulse.RateConverter;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads a dry recording to be played round and round. */
final class LoopFile {
    /** The sound is held in memory: this much takes 230 MB at 48 kHz. */
    private static final int LONGEST_MINUTES = 10;

    /** Both ends fade over this long, so that the seam does not click. */
    private static final double SEAM_SECONDS = 0.003;

    private static final int CHUNK_FRAMES = 1 << 16;

    private LoopFile() {}

    static Loop read(AudioLocation location, int rate, Consumer<String> warnings) throws IOException {
        try (StereoReader reader = new StereoReader(location)) {
            long mostFrames = (long) (LONGEST_MINUTES * 60 * reader.rate());
            List<float[]> left = new ArrayList<>();
            List<float[]> right = new ArrayList<>();
            float[][] chunk = new float[2][CHUNK_FRAMES];
            long frames = 0;
            for (int count = reader.read(chunk); count > 0; count = reader.read(chunk)) {
                if (frames >= mostFrames) {
                    warnings.accept(location.name() + ": only the first " + LONGEST_MINUTES + " minutes are looped");
                    break;
                }
                left.add(Arrays.copyOf(chunk[0], count));
                right.add(Arrays.copyOf(chunk[1], count));
                frames += count;
            }
            if (frames < 2 * SEAM_SECONDS * reader.rate()) {
                throw new AudioFileException(location, "it is too short to loop");
            }
            reader.warnings().forEach(warnings);
            return Loop.forLiveSound(finish(left, reader.rate(), rate), finish(right, reader.rate(), rate));
        }
    }

    private static float[] finish(List<float[]> chunks, double fileRate, int rate) {
        FloatBuffer joined = FloatBuffer.allocate(
                chunks.stream().mapToInt(chunk -> chunk.length).sum());
        chunks.forEach(joined::put);
        chunks.clear();
        float[] samples = RateConverter.convert(joined.array(), fileRate, rate);
        int seam = Math.min(samples.length / 2, (int) (SEAM_SECONDS * rate));
        for (int i = 0; i < seam; i++) {
            samples[i] *= (float) i / seam;
            samples[samples.length - 1 - i] *= (float) i / seam;
        }
        return samples;
    }
}
