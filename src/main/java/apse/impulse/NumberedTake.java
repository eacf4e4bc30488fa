package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.SoundField;
import java.util.Comparator;
import java.util.List;

/** Tells four mono files that are the channels of one B-format take from four responses that are merely numbered. */
final class NumberedTake {
    /** In one take the first sound is the same wave in all four, and the tails are unrelated. */
    private static final double SAME_WAVE = 0.85;

    private static final double UNRELATED = 0.5;

    private NumberedTake() {}

    static boolean isBFormat(List<AudioLocation> files) {
        try {
            AudioInfo first = AudioFiles.info(files.get(0));
            float[][] channels = new float[files.size()][];
            for (int file = 0; file < channels.length; file++) {
                if (first.channels() != 1 || !AudioFiles.info(files.get(file)).equals(first)) {
                    return false;
                }
                channels[file] = ClipSet.head(files.get(file))[0];
            }
            SoundField field = SoundField.of(channels, first.rate());
            return field.hasTail()
                    && field.coherence() > SAME_WAVE
                    && field.tailCoherence() < UNRELATED
                    && SignalEvidence.of(channels, first.rate()).stream()
                            .max(Comparator.comparingDouble(Evidence::weight))
                            .filter(best -> best.layout().turns())
                            .isPresent();
        } catch (AudioFileException unreadable) {
            // Numbers alone are too weak a sign to warn that a set is incomplete.
            return false;
        }
    }
}
