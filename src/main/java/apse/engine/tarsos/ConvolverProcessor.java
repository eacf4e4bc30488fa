package apse.engine.tarsos;

import apse.engine.Convolver;
import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.AudioProcessor;

/**
 * A {@link Convolver} as a link in a TarsosDSP chain. Such chains are mono: the sound feeds both inputs and is replaced
 * by the mean of both outputs, which for mono taps is the plain convolution. Processing allocates nothing.
 *
 * <p>A chain ends with its input, so add silence to that if the tail should be heard.
 */
public final class ConvolverProcessor implements AudioProcessor {
    private static final int PIECE_FRAMES = 1024;

    private final Convolver convolver;
    private final float[] left = new float[PIECE_FRAMES];
    private final float[] right = new float[PIECE_FRAMES];

    /** Takes the convolver over: nothing else may use it while the chain runs. */
    public ConvolverProcessor(Convolver convolver) {
        this.convolver = convolver;
    }

    /** Where buffers overlap, the start of each was convolved as the end of the one before, and is left alone. */
    @Override
    public boolean process(AudioEvent event) {
        float[] samples = event.getFloatBuffer();
        for (int at = event.getOverlap(); at < samples.length; at += PIECE_FRAMES) {
            int frames = Math.min(PIECE_FRAMES, samples.length - at);
            System.arraycopy(samples, at, left, 0, frames);
            System.arraycopy(samples, at, right, 0, frames);
            convolver.process(left, right, frames);
            for (int i = 0; i < frames; i++) {
                samples[at + i] = 0.5f * (left[i] + right[i]);
            }
        }
        return true;
    }

    /** Drops the tail, so that another chain can start from silence. */
    @Override
    public void processingFinished() {
        convolver.reset();
    }
}
