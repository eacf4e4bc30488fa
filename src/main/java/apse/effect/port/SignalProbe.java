package apse.effect.port;

import apse.dsp.Arena;
import java.util.Arrays;

/** Plays a signal on both outputs and records the input for as long, on the same sample clock. */
public final class SignalProbe implements Probe {
    private final float[] signal;
    private final float[][] heard;
    private final int length;
    private volatile int position;

    public SignalProbe(float[] signal) {
        this.signal = Arena.holding(signal);
        length = signal.length;
        heard = new float[][] {Arena.array(length), Arena.array(length)};
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        int at = position;
        int count = Math.min(frames, length - at);
        exchange(left, heard[0], at, count, frames);
        exchange(right, heard[1], at, count, frames);
        position = at + count;
    }

    private void exchange(float[] block, float[] recording, int at, int count, int frames) {
        System.arraycopy(block, 0, recording, at, count);
        System.arraycopy(signal, at, block, 0, count);
        Arrays.fill(block, count, frames, 0);
    }

    @Override
    public double progress() {
        return (double) position / length;
    }

    @Override
    public boolean isDone() {
        return position == length;
    }

    @Override
    public float[][] recorded() {
        int frames = position;
        return new float[][] {Arrays.copyOf(heard[0], frames), Arrays.copyOf(heard[1], frames)};
    }
}
