package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.raw;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioLocation;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetsTest {
    private static final float[] CLICK = impulse(8, 0);
    private static final float[] SILENCE = new float[8];

    @TempDir
    Path folder;

    @Test
    void componentsOfUnequalLengthAreOneBFormat() throws IOException {
        float[][] wxyz = new float[4][];
        for (int i = 0; i < 4; i++) {
            wxyz[i] = Arrays.copyOf(room(0.2, 0.2, RATE, i), 9000 + 100 * i);
            Wavs.write(folder.resolve("hall_" + "WXYZ".charAt(i) + "x06y12.wav"), RATE, wxyz[i]);
        }
        Recording set = Recording.load(AudioLocation.of(folder.resolve("hall_Yx06y12.wav")));
        Arrays.setAll(wxyz, i -> Arrays.copyOf(wxyz[i], 9300));
        Recording whole = load(folder.resolve("whole.amb"), RATE, wxyz);

        assertThat(played(set, null)).isDeepEqualTo(played(whole, Layout.FUMA));
    }

    @Test
    void twinsInLeftAndRightFoldersAreStereoAndCanBeParted() throws IOException {
        float[] left = room(0.1, 0.1, RATE, 1);
        float[] right = room(0.1, 0.1, RATE, 2);
        Wavs.write(folder.resolve("L/hall.wav"), RATE, left);
        Recording set = load(folder.resolve("R/hall.wav"), RATE, right);

        assertThat(played(set, null)).isDeepEqualTo(new float[][] {left, right});
        assertThat(played(set, set.partedLayout().orElseThrow())).isDeepEqualTo(new float[][] {right});
    }

    @Test
    void twoStereoEffectsStayApart() throws IOException {
        float[] inverted = scaled(CLICK, -1);

        assertThat(channelsOfPair("Invert", inverted, CLICK, CLICK, inverted)).isEqualTo(2);
        assertThat(channelsOfPair("Solo", CLICK, SILENCE, SILENCE, CLICK)).isEqualTo(2);
        assertThat(channelsOfPair("Pan", CLICK, scaled(CLICK, 0.3), scaled(CLICK, 0.3), CLICK))
                .isEqualTo(2);
    }

    @Test
    void twoSidesOfOneRoomAreJoined() throws IOException {
        float[][] paths = new float[4][];
        Arrays.setAll(paths, i -> room(0.2, 0.4, RATE, i));
        float[] none = new float[paths[0].length];

        assertThat(channelsOfPair("Hall", paths)).isEqualTo(4);
        assertThat(channelsOfPair("Mirrored", paths[0], paths[1], paths[1], paths[0]))
                .isEqualTo(4);
        assertThat(channelsOfPair("Springs", paths[0], none, none, paths[3])).isEqualTo(4);
    }

    private int channelsOfPair(String name, float[]... paths) throws IOException {
        Wavs.write(folder.resolve(name + " Right.wav"), RATE, paths[2], paths[3]);
        return load(folder.resolve(name + " Left.wav"), RATE, paths[0], paths[1])
                .channels();
    }

    private static float[][] played(Recording recording, Layout layout) throws IOException {
        return ImpulseResponse.prepare(recording, raw(layout, 0), RATE).channels();
    }
}
