package apse.impulse.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.audiofile.AudioLocation;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Samples;
import apse.impulse.synth.BundledImpulses.Impulse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundledImpulsesTest {
    private static final Path FOLDER = Path.of("impulses");
    private static final int RATE = BundledImpulses.RATE;

    @Test
    void theFilesAreWhatTheGeneratorWritesAndStayUnder8Mb(@TempDir Path fresh) throws IOException {
        for (Impulse impulse : BundledImpulses.ALL) {
            Path written = BundledImpulses.write(impulse, fresh);
            assertThat(FOLDER.resolve(written.getFileName())).hasSameBinaryContentAs(written);
        }
        File[] files = FOLDER.toFile().listFiles((folder, name) -> name.endsWith(".wav"));
        assertThat(files).hasSameSizeAs(BundledImpulses.ALL);
        assertThat(Arrays.stream(files).mapToLong(File::length).sum()).isLessThan(8_000_000);
    }

    @Test
    void roomsDecayAsDesignedWithBalancedDecorrelatedSides() throws IOException {
        for (Impulse impulse : BundledImpulses.ALL) {
            if (impulse.model() instanceof Room room) {
                Recording recording = Recording.load(AudioLocation.of(FOLDER.resolve(impulse.name() + ".wav")));
                float[][] sides =
                        ImpulseResponse.prepare(recording, Recipe.RAW, RATE).channels();
                int frames = recording.frames();
                double left = Samples.energy(sides[0], 0, frames);
                double middle = decayAround(1000, sides);

                assertThat(recording.leadInSeconds()).isZero();
                assertThat(middle).isCloseTo(room.decay().at1k(), withinPercentage(10));
                assertThat(decayAround(10_000, sides)).isLessThan(0.8 * middle);
                assertThat(Samples.energy(sides[1], 0, frames)).isCloseTo(left, withinPercentage(15));
                assertThat(Samples.dot(sides[0], sides[1], 0, frames) / left).isBetween(-0.2, 0.2);
            }
        }
    }

    private static double decayAround(double hertz, float[][] sides) {
        float[] band = sides[0].clone();
        for (int section = 0; section < 3; section++) {
            Biquad.highPass(hertz, RATE).filter(band);
            Biquad.lowPass(hertz, RATE).filter(band);
        }
        return DecayTime.t30(new float[][] {band}, RATE).orElseThrow();
    }
}
