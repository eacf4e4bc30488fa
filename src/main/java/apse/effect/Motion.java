package apse.effect;

import java.util.Arrays;

/**
 * Modulation: lets the wet sound drift in pitch. Each side passes an all-pass filter whose delay swings slowly. Unlike a
 * plain delay, that lets the start of every sound through at once, and moves each partial of a note in its own way.
 */
final class Motion {
    private static final double MOST_CENTS = 10;

    /** The share that passes at once, which is also the feedback. Its sign is the one that moves low notes most. */
    private static final float DIRECT = 0.5f;

    /** Sound goes round the filter, so some partials are detuned this many times more than the delay alone would. */
    private static final double MOST_ROUNDS = (1 + DIRECT) / (1 - DIRECT);

    /** The frames by which the delay may change in one frame. */
    private static final double STEEPEST = (Math.pow(2, MOST_CENTS / 1200) - 1) / MOST_ROUNDS;

    /** A longer delay would be heard as an echo. */
    private static final double LONGEST_SECONDS = 0.007;

    /** The interpolation reads one frame newer than the delay. */
    private static final int SHORTEST_FRAMES = 2;

    /** The sides swing at unrelated rates, so that the pattern does not repeat. */
    private static final double RIGHT_RATE = 0.854;

    private static final double FADE_SECONDS = 0.05;

    /** The swing is worked out once in so many frames. */
    private static final int STEP_FRAMES = 64;

    /** Keeps the feedback out of the denormal range. */
    private static final float BIAS = 1e-25f;

    private final int rate;
    private final Side left;
    private final Side right;
    private final StereoBlock moved = new StereoBlock();
    private final Ramp movedGain = new Ramp(0);
    private final Ramp stillGain = new Ramp(1);

    private double amount;
    private double hertz;
    private double depth;
    private int untilStep;

    Motion(int rate) {
        this.rate = rate;
        int size = 2 * Integer.highestOneBit((int) (LONGEST_SECONDS * rate) + 2 * SHORTEST_FRAMES);
        left = new Side(size, 0);
        right = new Side(size, Math.PI / 2);
    }

    /** With {@code glide} 0, a chain starts at its settings. */
    void follow(WetEffects wanted, int glide) {
        amount = wanted.motion();
        hertz = wanted.motionHz();
        if (amount > 0 && isOff()) {
            depth = glide == 0 ? wantedDepth() : 0;
            left.reset(depth);
            right.reset(depth);
        }
        // With the delay at its shortest, the two signals are alike enough to cross over without a hollow.
        boolean on = amount > 0 || depth > 0;
        int frames = glide == 0 ? 0 : (int) (FADE_SECONDS * rate);
        movedGain.follow(on ? 1 : 0, frames);
        stillGain.follow(on ? 0 : 1, frames);
    }

    private boolean isOff() {
        return movedGain.isSilent();
    }

    void process(StereoBlock block, int frames) {
        if (isOff()) {
            return;
        }
        StereoBlock out = stillGain.isSilent() ? block : moved;
        for (int at = 0; at < frames; ) {
            if (untilStep == 0) {
                step();
            }
            int end = Math.min(frames, at + untilStep);
            left.process(block.left, out.left, at, end);
            right.process(block.right, out.right, at, end);
            untilStep -= end - at;
            at = end;
        }
        if (out == moved) {
            movedGain.scale(moved, frames);
            stillGain.scale(block, frames);
            block.add(moved, frames);
        }
    }

    private double radiansPerFrame() {
        return 2 * Math.PI * hertz / rate;
    }

    private double wantedDepth() {
        return amount * Math.min(STEEPEST / radiansPerFrame(), LONGEST_SECONDS * rate / 2);
    }

    /** Turning a knob moves the delay too, so that is held to the same slope as the swing. */
    private void step() {
        double most = stillGain.isSilent() ? STEEPEST * STEP_FRAMES / 2 : 0;
        double wanted = wantedDepth();
        depth = movedGain.isSteady() ? Math.max(depth - most, Math.min(depth + most, wanted)) : depth;
        double turn = STEP_FRAMES * Math.min(radiansPerFrame(), STEEPEST / depth);
        left.swing(turn, depth);
        right.swing(RIGHT_RATE * turn, depth);
        untilStep = STEP_FRAMES;
    }

    private static final class Side {
        private final float[] line;
        private int position;
        private double phase;
        private double delay;
        private double slope;

        Side(int size, double phase) {
            line = new float[size];
            this.phase = phase;
        }

        void reset(double depth) {
            Arrays.fill(line, 0);
            delay = delayAt(depth);
            slope = 0;
        }

        private double delayAt(double depth) {
            return SHORTEST_FRAMES + depth * (1 - Math.cos(phase));
        }

        void swing(double turn, double depth) {
            phase += phase > Math.PI ? turn - 2 * Math.PI : turn;
            slope = (delayAt(depth) - delay) / STEP_FRAMES;
        }

        void process(float[] in, float[] out, int from, int to) {
            int mask = line.length - 1;
            for (int i = from; i < to; i++) {
                delay += slope;
                int whole = Math.max(SHORTEST_FRAMES, (int) delay);
                float part = (float) (delay - whole);
                int at = position - whole;
                float newer = line[(at + 1) & mask];
                float near = line[at & mask];
                float far = line[(at - 1) & mask];
                float older = line[(at - 2) & mask];
                // Lagrange's cubic through the four.
                float bend = (2 - part) * (newer - 2 * near + far) + (1 + part) * (near - 2 * far + older);
                float delayed = near + part * (far - near - (1 - part) * (1f / 6) * bend);
                float fed = in[i] + DIRECT * delayed + BIAS;
                line[position] = fed;
                position = (position + 1) & mask;
                out[i] = delayed - DIRECT * fed;
            }
        }
    }
}
