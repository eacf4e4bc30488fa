package apse.effect.port;

import apse.dsp.Decibels;

/** Records from just before the input first passes a threshold until it has died away. Plays nothing. */
public final class ThresholdProbe implements Probe {
    /** Kept from before the threshold, since a sound starts before it is loud. */
    private static final double LEAD_SECONDS = 0.05;

    /** The sound has ended once it has stayed this far under the threshold for {@link #QUIET_SECONDS}. */
    private static final double QUIET_DECIBELS = -18;

    private static final double QUIET_SECONDS = 2;

    private final float threshold;
    private final float quietLevel;
    private final int quietFrames;
    private final float[][] lead;
    private final float[][] sound;
    private int leadPosition;
    private int framesQuiet;
    private volatile int length;
    private volatile boolean done;

    public ThresholdProbe(int rate, double thresholdDecibels, double longestSeconds) {
        threshold = (float) Decibels.toGain(thresholdDecibels);
        quietLevel = (float) Decibels.toGain(thresholdDecibels + QUIET_DECIBELS);
        quietFrames = (int) (QUIET_SECONDS * rate);
        lead = new float[2][(int) (LEAD_SECONDS * rate)];
        sound = new float[2][(int) (longestSeconds * rate)];
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        int at = length;
        boolean ended = done;
        for (int i = 0; i < frames && !ended; i++) {
            float peak = Math.max(Math.abs(left[i]), Math.abs(right[i]));
            if (at == 0 && peak < threshold) {
                lead[0][leadPosition] = left[i];
                lead[1][leadPosition] = right[i];
                leadPosition = (leadPosition + 1) % lead[0].length;
            } else {
                sound[0][at] = left[i];
                sound[1][at++] = right[i];
                framesQuiet = peak < quietLevel ? framesQuiet + 1 : 0;
                ended = at == sound[0].length || framesQuiet == quietFrames;
            }
        }
        length = at;
        done = ended;
        Source.SILENCE.fill(left, right, frames);
    }

    /** Zero until the threshold is passed. */
    @Override
    public double progress() {
        return (double) length / sound[0].length;
    }

    @Override
    public boolean isDone() {
        return done;
    }

    @Override
    public float[][] recorded() {
        int frames = length;
        if (frames == 0) {
            return new float[2][0];
        }
        int leadFrames = lead[0].length;
        float[][] whole = new float[2][leadFrames + frames];
        for (int side = 0; side < 2; side++) {
            System.arraycopy(lead[side], leadPosition, whole[side], 0, leadFrames - leadPosition);
            System.arraycopy(lead[side], 0, whole[side], leadFrames - leadPosition, leadPosition);
            System.arraycopy(sound[side], 0, whole[side], leadFrames, frames);
        }
        return whole;
    }
}
