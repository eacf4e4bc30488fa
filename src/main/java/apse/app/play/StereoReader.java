package apse.app.play;

import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.AudioReader;
import apse.impulse.Downmix;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads any audio file as the two sides that the effect takes: mono feeds both, and surround is folded down. */
public final class StereoReader implements Closeable {
    private static final int CHUNK_FRAMES = 4096;

    private final AudioLocation location;
    private final AudioReader reader;
    private final float[][] channels;
    private final double[][] gains;
    private boolean repaired;

    public StereoReader(AudioLocation location) throws IOException {
        this.location = location;
        reader = AudioFiles.open(location);
        channels = new float[reader.info().channels()][CHUNK_FRAMES];
        gains = Downmix.gains(reader.info());
    }

    public double rate() {
        return reader.info().rate();
    }

    /** As the header has it, which may be wrong or negative for unknown. */
    public long frames() {
        return reader.info().frames();
    }

    /** Fills the start of both arrays and returns how many frames; 0 at the end. */
    public int read(float[][] sides) throws IOException {
        int frames = reader.read(channels, Math.min(CHUNK_FRAMES, sides[0].length));
        for (int side = 0; side < 2; side++) {
            Arrays.fill(sides[side], 0, frames, 0);
            for (int channel = 0; channel < gains[side].length; channel++) {
                if (gains[side][channel] != 0) {
                    add(channels[channel], (float) gains[side][channel], sides[side], frames);
                }
            }
        }
        return frames;
    }

    private void add(float[] from, float gain, float[] to, int frames) {
        for (int i = 0; i < frames; i++) {
            boolean finite = Float.isFinite(from[i]);
            repaired |= !finite;
            to[i] += finite ? gain * from[i] : 0;
        }
    }

    /** Complete once the file has been read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(reader.warnings());
        if (Downmix.folds(reader.info())) {
            warnings.add(location.name() + ": its " + channels.length + " channels are folded down to stereo");
        } else if (channels.length > 2) {
            warnings.add(location.name() + ": only the first two of its " + channels.length + " channels are played");
        }
        if (repaired) {
            warnings.add(location.name() + ": samples that are not finite numbers were replaced with silence");
        }
        return warnings;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
