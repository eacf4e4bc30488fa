package apse.impulse.synth;

import static apse.impulse.synth.BundledImpulses.RATE;

import apse.impulse.analysis.Biquad;
import java.util.Random;

/**
 * A box heard through an ORTF pair that faces along x. Early reflections are mirror images of the source (Allen and
 * Berkley 1979). Each wall scatters a share of them into a diffuse tail, whose level follows from the volume, so the
 * two join without a step.
 *
 * @param size in metres, as are the positions
 * @param scattering the share of the energy that each reflection hands to the tail
 */
record Room(Point size, Point source, Point listener, double scattering, Curve decay, Curve tone)
        implements BundledImpulses.Model {
    record Point(double x, double y, double z) {
        double length() {
            return Math.sqrt(x * x + y * y + z * z);
        }
    }

    private static final double SOUND_METRES_PER_SECOND = 343;
    private static final int HIGHEST_ORDER = 10;

    private static final double MICROPHONE_SPACING_METRES = 0.17;
    private static final double MICROPHONE_RADIANS = Math.toRadians(55);

    /** A cardioid picks up a third of the power of a diffuse field. */
    private static final double DIFFUSE_PICKUP = 1.0 / 3;

    /** No wall is flat or square. Moving each image by up to this much for each bounce breaks up flutter. */
    private static final double UNEVENNESS_METRES = 0.25;

    /** Seats and players take most of what would bounce off the floor, and with it the comb filter it makes. */
    private static final double FLOOR_GAIN = 0.35;

    /**
     * The dry signal is the direct sound. This trace of it keeps the gap before the first reflection from being
     * trimmed.
     */
    private static final double DIRECT_GAIN = 0.15;

    /** A reflection is a click and a short scatter from the wall's relief, with an energy of one in all. */
    private static final int REFLECTION_FRAMES = 1024;

    private static final double RELIEF_FRAMES = 150;
    private static final double RELIEF_GAIN = 0.1;
    private static final float CLICK_GAIN = 0.5f;

    /** A reflection's bandwidth is this, divided by the square root of its order. */
    private static final double FIRST_ORDER_HZ = 11_000;

    @Override
    public float[][] render(int frames, Random random) {
        double volume = size.x * size.y * size.z;
        double surface = 2 * (size.x * size.y + size.y * size.z + size.z * size.x);
        double bouncesPerSecond = SOUND_METRES_PER_SECOND * surface / (4 * volume);
        double directSeconds = image(0, 0, 0).length() / SOUND_METRES_PER_SECOND;
        double level = Math.sqrt(DIFFUSE_PICKUP * 4 * Math.PI * SOUND_METRES_PER_SECOND / volume / RATE);
        float[][] response = DiffuseTail.render(
                frames,
                decay,
                tone,
                (seconds, hertz) -> level * Math.sqrt(1 - StrictMath.pow(1 - scattering, bouncesPerSecond * seconds)),
                random);
        for (float[] channel : response) {
            channel[0] += (float) (DIRECT_GAIN / image(0, 0, 0).length());
        }
        for (int x = -HIGHEST_ORDER; x <= HIGHEST_ORDER; x++) {
            for (int y = -HIGHEST_ORDER; y <= HIGHEST_ORDER; y++) {
                for (int z = -HIGHEST_ORDER; z <= HIGHEST_ORDER; z++) {
                    int order = Math.abs(x) + Math.abs(y) + Math.abs(z);
                    if (order > 0 && order <= HIGHEST_ORDER) {
                        reflect(response, image(x, y, z), order, z == -1 ? FLOOR_GAIN : 1, directSeconds, random);
                    }
                }
            }
        }
        return response;
    }

    private void reflect(float[][] response, Point image, int order, double gain, double directSeconds, Random random) {
        double metres = image.length() + UNEVENNESS_METRES * order * random.nextDouble();
        double seconds = metres / SOUND_METRES_PER_SECOND - directSeconds;
        double level =
                gain * StrictMath.pow(1 - scattering, order / 2.0) * DiffuseTail.fallen(seconds, decay.at1k()) / metres;
        // Clicks of one sign would pile up in the bass.
        int sign = order == 1 || random.nextBoolean() ? 1 : -1;
        for (int channel = 0; channel < 2; channel++) {
            float[] click = click(order, random);
            int leftward = channel == 0 ? 1 : -1;
            double nearer = leftward * MICROPHONE_SPACING_METRES / 2 * image.y / image.length();
            int start = (int) Math.max(0, Math.round((seconds - nearer / SOUND_METRES_PER_SECOND) * RATE));
            double heard = sign * level * cardioid(image, leftward);
            for (int i = 0; i < Math.min(click.length, response[channel].length - start); i++) {
                response[channel][start + i] += (float) (heard * click[i]);
            }
        }
    }

    private static float[] click(int order, Random random) {
        float[] click = new float[REFLECTION_FRAMES];
        click[0] = CLICK_GAIN;
        double gain = RELIEF_GAIN;
        for (int i = 1; i < click.length; i++) {
            click[i] = (float) (gain * random.nextGaussian());
            gain *= 1 - 1 / RELIEF_FRAMES;
        }
        Biquad.lowPass(FIRST_ORDER_HZ / Math.sqrt(order), RATE).filter(click);
        return click;
    }

    private static double cardioid(Point from, int leftward) {
        double along =
                from.x * StrictMath.cos(MICROPHONE_RADIANS) + leftward * from.y * StrictMath.sin(MICROPHONE_RADIANS);
        return (1 + along / from.length()) / 2;
    }

    /** Where the source appears, from the listener, after so many bounces along each axis. */
    private Point image(int x, int y, int z) {
        return new Point(
                mirrored(source.x, size.x, x) - listener.x,
                mirrored(source.y, size.y, y) - listener.y,
                mirrored(source.z, size.z, z) - listener.z);
    }

    private static double mirrored(double position, double length, int bounces) {
        return bounces * length + (bounces % 2 == 0 ? position : length - position);
    }
}
