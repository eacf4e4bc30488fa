package apse.effect;

import apse.dsp.Decibels;
import apse.engine.Taps;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** What a chain reports. The audio thread writes and the window polls; neither waits for the other. */
public record Meters(Peak input, Peak output, Load total, Load slotA, Load slotB, Difference difference) {
    /** Readings are averaged over this long, which is about as fast as a number can be read. */
    private static final double WINDOW_SECONDS = 0.3;

    public Meters() {
        this(new Peak(), new Peak(), new Load(), new Load(), new Load(), new Difference());
    }

    /** The largest sample on each side since the last reading, for a single reader. */
    public static final class Peak {
        // The bits of floats, which sort as the floats do when none is negative.
        private final AtomicIntegerArray bits = new AtomicIntegerArray(2);

        /** Returns the peak of this block. */
        float add(StereoBlock block, int frames) {
            return Math.max(add(Taps.LEFT, block.left, frames), add(Taps.RIGHT, block.right, frames));
        }

        private float add(int side, float[] samples, int frames) {
            int peak = 0;
            for (int i = 0; i < frames; i++) {
                peak = Math.max(peak, Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE);
            }
            if (peak > bits.get(side)) {
                bits.set(side, peak);
            }
            return Float.intBitsToFloat(peak);
        }

        public float take(int side) {
            return Float.intBitsToFloat(bits.getAndSet(side, 0));
        }
    }

    /** Time spent computing, as a share of the time that the sound lasts. */
    public static final class Load {
        private long nanos;
        private int frames;
        private volatile double share;

        void add(long blockNanos, int blockFrames, int rate) {
            nanos += blockNanos;
            frames += blockFrames;
            if (frames >= WINDOW_SECONDS * rate) {
                share = nanos * 1e-9 * rate / frames;
                nanos = 0;
                frames = 0;
            }
        }

        public double share() {
            return share;
        }
    }

    /** The level of A minus B, relative to the louder of the two. */
    public static final class Difference {
        /** Mean power under which both slots count as silent: -100 dB. */
        private static final double SILENCE = 1e-10;

        private double energyA;
        private double energyB;
        private double residue;
        private int frames;
        private volatile double ratio = Double.NaN;

        void add(StereoBlock a, StereoBlock b, int blockFrames, int rate) {
            add(a.left, b.left, blockFrames);
            add(a.right, b.right, blockFrames);
            frames += blockFrames;
            if (frames >= WINDOW_SECONDS * rate) {
                double louder = Math.max(energyA, energyB);
                ratio = louder < SILENCE * frames ? Double.NaN : residue / louder;
                energyA = 0;
                energyB = 0;
                residue = 0;
                frames = 0;
            }
        }

        private void add(float[] a, float[] b, int blockFrames) {
            for (int i = 0; i < blockFrames; i++) {
                double gap = a[i] - b[i];
                energyA += (double) a[i] * a[i];
                energyB += (double) b[i] * b[i];
                residue += gap * gap;
            }
        }

        /** Empty while both slots are silent, when a null would prove nothing. */
        public OptionalDouble decibels() {
            double latest = ratio;
            return Double.isNaN(latest) ? OptionalDouble.empty() : OptionalDouble.of(Decibels.ofPower(latest));
        }
    }
}
