package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;

import apse.app.state.Patch;
import apse.audiofile.AudioLocation;
import apse.impulse.Layout;
import apse.testing.Acoustics;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.nio.file.Path;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Rooms and signals for playing a rack. */
final class TestRooms {
    private TestRooms() {}

    /** Unrelated noise in each channel, with this decay time at every frequency, and 80 dB long. */
    static Patch room(Path folder, int channels, double seconds) {
        float[][] noise = new float[channels][];
        Arrays.setAll(noise, channel -> Signals.decayingNoise(frames(seconds * 4 / 3), 80, channel + 1));
        Path file = Wavs.write(folder.resolve(channels + " " + seconds + ".wav"), RATE, noise);
        Patch patch = Patch.of(AudioLocation.of(file));
        return channels == 4 ? patch.withLayout(Layout.TRUE_STEREO) : patch;
    }

    static int frames(double seconds) {
        return (int) Math.round(seconds * RATE);
    }

    static float[] silence(double seconds) {
        return new float[frames(seconds)];
    }

    /** Noise with nothing at all outside a band. It starts and ends abruptly, but joins up with itself. */
    static float[] bandNoise(double seconds, double lowHz, double highHz, long seed) {
        double[] bins = Signals.widen(Signals.noise(frames(seconds), 0.2, seed));
        DoubleFFT_1D fft = new DoubleFFT_1D(bins.length);
        fft.realForward(bins);
        for (int slot = 0; slot < bins.length; slot++) {
            double hertz = (slot >> 1) / seconds;
            bins[slot] = hertz < lowHz || hertz > highHz ? 0 : bins[slot];
        }
        fft.realInverse(bins, true);
        float[] noise = new float[bins.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (float) bins[i];
        }
        return noise;
    }

    static double levelDb(float[] sound, double fromSeconds, double toSeconds) {
        return Signals.levelDb(sound, frames(fromSeconds), frames(toSeconds));
    }

    static double octaveDb(float[] sound, double hertz, double fromSeconds, double toSeconds) {
        return levelDb(Acoustics.octave(sound, hertz, RATE), fromSeconds, toSeconds);
    }

    static float[] side(float[][] sound) {
        float[] side = new float[sound[0].length];
        for (int i = 0; i < side.length; i++) {
            side[i] = (sound[0][i] - sound[1][i]) / 2;
        }
        return side;
    }
}
