package apse.app.play;

import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.audiofile.AudioReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads any audio file as the two sides that the effect takes: mono feeds both, and further channels are left out. */
public final class StereoReader implements Closeable {
    private static final int CHUNK_FRAMES = 4096;

    private final AudioLocation location;
    private final AudioReader reader;
    private final float[][] channels;
    private boolean repaired;

    public StereoReader(AudioLocation location) throws IOException {
        this.location = location;
        reader = AudioFiles.open(location);
        channels = new float[reader.info().channels()][CHUNK_FRAMES];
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
            float[] from = channels[Math.min(side, channels.length - 1)];
            for (int i = 0; i < frames; i++) {
                boolean finite = Float.isFinite(from[i]);
                repaired |= !finite;
                sides[side][i] = finite ? from[i] : 0;
            }
        }
        return frames;
    }

    /** Complete once the file has been read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(reader.warnings());
        if (channels.length > 2) {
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
