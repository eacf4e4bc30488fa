package apse.app.bench;

import apse.engine.EngineSpec;

/**
 * What to measure. Sound is stereo in and out, at {@link #RATE}.
 *
 * @param block the frames in each call of the engine
 */
public record Job(EngineSpec spec, double irSeconds, int block, Routing routing, Signal signal) {
    public static final int RATE = 48_000;
    public static final int DEFAULT_BLOCK = 64;

    private static final int MOST_IR_SECONDS = 120;
    private static final int LONGEST_BLOCK = 65_536;

    /** How many filters lie between the inputs and the outputs. */
    public enum Routing {
        MONO(1),
        STEREO(2),
        TRUE_STEREO(4);

        final int channels;

        Routing(int channels) {
            this.channels = channels;
        }
    }

    /** Steady noise, and two cases that slow a careless convolver down with denormal numbers. */
    public enum Signal {
        NOISE,
        /** A burst that dies away, then silence for longer than the response. */
        SILENCE,
        /** Noise through a response that decays to nothing. */
        DENORMAL
    }

    public Job {
        if (!(irSeconds > 0 && irSeconds <= MOST_IR_SECONDS)) {
            throw new IllegalArgumentException(
                    "The response must be longer than 0 and at most " + MOST_IR_SECONDS + " seconds, not " + irSeconds);
        }
        if (block < 1 || block > LONGEST_BLOCK) {
            throw new IllegalArgumentException("The block must be 1 to " + LONGEST_BLOCK + " frames, not " + block);
        }
    }

    int irFrames() {
        return (int) Math.max(1, Math.round(irSeconds * RATE));
    }
}
