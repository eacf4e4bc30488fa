package apse.effect.freeze;

import static java.util.Objects.requireNonNull;

import apse.impulse.WetTone;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Plays spectral freezes by additive synthesis, and adds them to the wet sound. For the audio thread; it never allocates. */
public final class DronePlayer {
    /** The one that is held, and those that it has replaced. */
    private static final int MOST_LAYERS = 3;

    /** A new freeze with less than this share of the last one's power has caught nothing, so the last one stays. */
    private static final double LEAST_SHARE = 0.01;

    private static final double PANIC_SECONDS = 0.005;

    /** A freeze follows the wet gain as a ratio, which silence would lose. */
    private static final double LEAST_WET_GAIN = 1e-6;

    private final int hop;
    private final double forgottenPerFrame;
    private final float panicStep;
    private final float[][] spectra;

    /** Undoes the window over the middle of a spectrum's span, and fades in and out there in straight lines. */
    private final float[] fade;

    /** Two hops: the one that is played, and the start that the next has been given. */
    private final float[][] sound;

    /** Newest first. */
    private final Layer[] layers = new Layer[MOST_LAYERS];

    private @Nullable Drone taken;
    private WetTone tone = WetTone.NEUTRAL;
    private WetTone wantedTone = WetTone.NEUTRAL;
    private boolean holding;
    private boolean levelsHeld;
    private double knobGain = 1;
    private double heardGain;
    private int position;
    private int hopsToPlay;
    private float panicGain = 1;
    private boolean panicking;

    public DronePlayer(int rate) {
        hop = Oscillator.hopAt(rate);
        int size = Oscillator.HOPS * hop;
        forgottenPerFrame = 1 / (Drone.WET_SECONDS * rate);
        panicStep = (float) (1 / (PANIC_SECONDS * rate));
        spectra = new float[2][size];
        sound = new float[2][2 * hop];
        fade = new float[2 * hop];
        for (int i = 0; i < fade.length; i++) {
            fade[i] = (float) ((1 - Math.abs(i - hop) / (double) hop) / Oscillator.window((i - hop) / (double) size));
        }
        Arrays.setAll(layers, index -> new Layer());
        position = hop;
    }

    /**
     * Takes up the gains of the mix and output knobs for the next block.
     *
     * @param highest the highest gain that any of the wet sound is getting
     * @param changingPreset whether the knobs may be leaping to another preset's
     */
    public void followLevel(double wet, double output, double highest, boolean changingPreset) {
        knobGain = Math.max(LEAST_WET_GAIN, wet) * output;
        heardGain = Math.max(heardGain, Math.max(knobGain, highest));
        for (Layer layer : layers) {
            if (layer.frozen != null && (changingPreset || levelsHeld)) {
                layer.hold(knobGain);
            } else if (layer.frozen != null) {
                layer.follow(knobGain);
            }
        }
        levelsHeld = changingPreset;
    }

    /** Takes up the filters and the width. Those of {@code anotherSound}, such as the next song, change nothing. */
    public void followTone(WetTone wanted, boolean anotherSound) {
        wantedTone = wanted;
        if (anotherSound || layers[0].frozen == null) {
            tone = wanted;
        }
    }

    /** Takes up the sound to hold, or with null lets go. */
    public void follow(@Nullable Drone wanted) {
        if (wanted == null) {
            holding = false;
        } else if (wanted != taken && !panicking) {
            taken = wanted;
            holding = true;
            if (wanted.fullPower() > LEAST_SHARE * layers[0].power()) {
                Layer oldest = layers[MOST_LAYERS - 1];
                System.arraycopy(layers, 0, layers, 1, MOST_LAYERS - 1);
                layers[0] = oldest;
                oldest.start(wanted, knobGain, heardGain);
            }
        }
    }

    public void panic() {
        panicking = hopsToPlay > 0;
        for (Layer layer : layers) {
            layer.frozen = null;
        }
    }

    public void addTo(float[] left, float[] right, int frames, Ring room) {
        heardGain *= Math.max(0, 1 - frames * forgottenPerFrame);
        for (int at = 0; at < frames && (hopsToPlay > 0 || layers[0].frozen != null); ) {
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
            Drone frozen = layer.frozen;
            if (frozen == null) {
                continue;
            }
            if (!isAlike(tone, wantedTone)) {
                frozen.changeTone(tone, wantedTone);
            }
            if (index == 0 && holding) {
                frozen.swell(room);
            } else {
                frozen.dieAway(room, index > 0);
                layer.frozen = frozen.isSilent() ? null : frozen;
            }
            frozen.addTo(spectra[0], spectra[1], layer.gain());
            hopsToPlay = 2;
        }
        tone = wantedTone;
        for (int side = 0; side < 2; side++) {
            overlap(requireNonNull(taken).synthesis().inverse(spectra[side]), sound[side]);
        }
    }

    private static boolean isAlike(WetTone a, WetTone b) {
        return a.lowCutHz() == b.lowCutHz() && a.highCutHz() == b.highCutHz() && a.width() == b.width();
    }

    private void overlap(float[] windowed, float[] out) {
        for (int i = 0; i < hop; i++) {
            out[i] = out[hop + i] + fade[i] * windowed[hop + i];
            out[hop + i] = fade[hop + i] * windowed[2 * hop + i];
        }
    }
}
