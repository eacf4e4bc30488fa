package apse.effect.freeze;

import apse.impulse.analysis.Fourier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/** Adds the frozen sounds to the wet sound. For the audio thread; it never allocates. */
public final class DronePlayer {
    /** The one that is held, and those that it has replaced. */
    private static final int MOST_LAYERS = 3;

    /** A new freeze with less than this share of the last one's power has caught nothing, so the last one stays. */
    private static final double LEAST_SHARE = 0.01;

    private static final double PANIC_SECONDS = 0.005;

    private final int hop;
    private final float panicStep;
    private final FloatFFT_1D fft;
    private final float[][] spectra;

    /** Undoes the window over the middle of a spectrum's span, and fades in and out there in straight lines. */
    private final float[] fade;

    /** Two hops: the one that is played, and the start that the next has been given. */
    private final float[][] sound;

    /** Newest first. */
    private final Layer[] layers = new Layer[MOST_LAYERS];

    private @Nullable Drone taken;
    private boolean holding;
    private boolean levelsHeld;
    private double wetGain;
    private int position;
    private int hopsToPlay;
    private float panicGain = 1;
    private boolean panicking;

    /** A drone and its level, which follows the mix and output controls but not the leap to another preset's. */
    private static final class Layer {
        @Nullable
        Drone drone;

        double gain;
        double perWetGain;
        double heldGain;
    }

    public DronePlayer(int rate) {
        hop = Wave.hopAt(rate);
        int size = Wave.HOPS * hop;
        panicStep = (float) (1 / (PANIC_SECONDS * rate));
        fft = Fourier.floatPlan(size);
        spectra = new float[2][size];
        sound = new float[2][2 * hop];
        fade = new float[2 * hop];
        for (int i = 0; i < fade.length; i++) {
            fade[i] = (float) ((1 - Math.abs(i - hop) / (double) hop) / Wave.window((i - hop) / (double) size));
        }
        Arrays.setAll(layers, index -> new Layer());
        position = hop;
    }

    /**
     * Takes up the settings for the next block.
     *
     * @param wanted the sound to hold, or null to let go
     * @param gain that of the mix and output controls together, above zero
     * @param changingPreset whether {@code gain} may be leaping to another preset's
     */
    public void follow(@Nullable Drone wanted, double gain, boolean changingPreset) {
        wetGain = gain;
        if (wanted == null) {
            holding = false;
        } else if (wanted != taken && !panicking) {
            take(wanted);
        }
        for (Layer layer : layers) {
            Drone drone = layer.drone;
            if (drone != null && (changingPreset || levelsHeld)) {
                layer.perWetGain = layer.gain / gain;
                layer.heldGain = layer.gain;
            } else if (drone != null) {
                layer.gain = Math.min(layer.perWetGain * gain, Math.max(layer.heldGain, gain / drone.wetGain()));
            }
        }
        levelsHeld = changingPreset;
    }

    private void take(Drone next) {
        taken = next;
        holding = true;
        Drone last = layers[0].drone;
        if (last != null && next.fullPower() < LEAST_SHARE * last.power() * layers[0].gain * layers[0].gain) {
            return;
        }
        Layer layer = layers[MOST_LAYERS - 1];
        System.arraycopy(layers, 0, layers, 1, MOST_LAYERS - 1);
        layers[0] = layer;
        layer.drone = next;
        layer.perWetGain = 1 / next.wetGain();
        layer.gain = wetGain * layer.perWetGain;
        layer.heldGain = 0;
    }

    public void panic() {
        panicking = hopsToPlay > 0;
        for (Layer layer : layers) {
            layer.drone = null;
        }
    }

    public void addTo(float[] left, float[] right, int frames, Ring room) {
        for (int at = 0; at < frames && (hopsToPlay > 0 || layers[0].drone != null); ) {
            if (position == hop) {
                nextHop(room);
            }
            int count = Math.min(frames - at, hop - position);
            if (panicking) {
                fadeOut(count);
            }
            for (int i = 0; i < count; i++) {
                left[at + i] += sound[0][position + i];
                right[at + i] += sound[1][position + i];
            }
            at += count;
            position += count;
            if (position == hop && --hopsToPlay <= 0) {
                hopsToPlay = 0;
                panicking = false;
                panicGain = 1;
            }
        }
    }

    private void fadeOut(int count) {
        for (int i = position; i < position + count; i++) {
            panicGain = Math.max(0, panicGain - panicStep);
            sound[0][i] *= panicGain;
            sound[1][i] *= panicGain;
        }
    }

    private void nextHop(Ring room) {
        position = 0;
        Arrays.fill(spectra[0], 0);
        Arrays.fill(spectra[1], 0);
        for (int index = 0; index < layers.length; index++) {
            Layer layer = layers[index];
            Drone drone = layer.drone;
            if (drone == null) {
                continue;
            }
            if (index == 0 && holding) {
                drone.swell(room);
            } else {
                drone.dieAway(room, index > 0);
                layer.drone = drone.isSilent() ? null : drone;
            }
            drone.addTo(spectra[0], spectra[1], layer.gain);
            hopsToPlay = 2;
        }
        for (int side = 0; side < 2; side++) {
            fft.realInverse(spectra[side], false);
            overlap(spectra[side], sound[side]);
        }
    }

    private void overlap(float[] windowed, float[] out) {
        for (int i = 0; i < hop; i++) {
            out[i] = out[hop + i] + fade[i] * windowed[hop + i];
            out[hop + i] = fade[hop + i] * windowed[2 * hop + i];
        }
    }
}
