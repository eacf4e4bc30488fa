package apse.impulse.synth;

import apse.audiofile.WavWriter;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import apse.impulse.synth.Room.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * Writes the responses in {@code impulses/}. All chance comes from seeded {@link Random} and all functions from
 * {@link StrictMath}, so every machine writes the same bytes.
 */
public final class BundledImpulses {
    static final int RATE = 48_000;

    private static final double PEAK = 0.9;

    /** Samples are rounded to 20 bits, 114 dB under the peak, which lets the float files compress. */
    private static final double STEPS = 1 << 19;

    private static final double FADE_SHARE = 0.12;

    /** Makes a left and a right channel. */
    interface Model {
        float[][] render(int frames, Random random);
    }

    record Impulse(String name, double seconds, Model model) {}

    /** Decay times are in seconds at 63 Hz, 250 Hz, 1 kHz, 4 kHz and 16 kHz; tones are in dB there. */
    static final List<Impulse> ALL = List.of(
            new Impulse(
                    "Cathedral",
                    6.4,
                    new Room(
                            new Point(78, 24, 27),
                            new Point(47, 12.9, 2.2),
                            new Point(23, 11.2, 1.7),
                            0.55,
                            new Curve(6.2, 6.4, 5.6, 2.7, 0.45),
                            new Curve(-1, 0, 0, -2.5, -9))),
            new Impulse(
                    "Concert hall",
                    2.7,
                    new Room(
                            new Point(46, 21, 17),
                            new Point(37, 11.3, 2.4),
                            new Point(18, 9.7, 1.6),
                            0.35,
                            new Curve(2.5, 2.3, 2.1, 1.55, 0.4),
                            new Curve(-1, 0, 0, -2, -8))),
            new Impulse(
                    "Stone chamber",
                    1.5,
                    new Room(
                            new Point(10.3, 6.7, 4.6),
                            new Point(8.1, 3.7, 1.5),
                            new Point(2.6, 3.1, 1.9),
                            0.3,
                            new Curve(1.2, 1.35, 1.35, 1.1, 0.5),
                            new Curve(-3, 0, 0, -1, -6))),
            new Impulse(
                    "Wooden room",
                    0.65,
                    new Room(
                            new Point(7.4, 5.3, 3.2),
                            new Point(5.7, 2.9, 1.2),
                            new Point(1.9, 2.4, 1.5),
                            0.3,
                            new Curve(0.45, 0.52, 0.52, 0.44, 0.25),
                            new Curve(-1, 0.5, 0, -2, -7))),
            new Impulse("Plate", 2.7, new Plate(new Curve(2.7, 2.6, 2.4, 1.9, 0.8), new Curve(-10, -1.5, 0, 0, -6))),
            new Impulse("Spring", 2.5, new SpringTank(2.4)),
            new Impulse("Rustling leaves", 2.4, Texture::leaves),
            new Impulse("Crumpled paper", 1.4, Texture::paper));

    private BundledImpulses() {}

    /** Takes the folder to write to. */
    public static void main(String[] arguments) throws IOException {
        for (Impulse impulse : ALL) {
            write(impulse, Path.of(arguments[0]));
        }
    }

    static Path write(Impulse impulse, Path folder) throws IOException {
        int frames = (int) Math.round(impulse.seconds() * RATE);
        float[][] channels =
                impulse.model().render(frames, new Random(impulse.name().hashCode()));
        double gain = PEAK / Samples.peak(channels);
        for (int side = 0; side < channels.length; side++) {
            channels[side] = Edits.fadedSlice(channels[side], 0, frames, 0, (int) (FADE_SHARE * frames));
            for (int i = 0; i < frames; i++) {
                channels[side][i] = (float) (Math.round(gain * channels[side][i] * STEPS) / STEPS);
            }
        }
        Path file = folder.resolve(impulse.name() + ".wav");
        Files.deleteIfExists(file);
        String comment = "Synthetic impulse response, generated for Apse. Not a recording.";
        try (WavWriter writer = WavWriter.create(file, channels.length, RATE, comment)) {
            writer.write(channels, frames);
        }
        return file;
    }
}
