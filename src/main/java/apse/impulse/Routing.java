package apse.impulse;

import apse.impulse.analysis.Samples;
import java.util.Arrays;

/** Turns the channels of any layout into mono, stereo or true stereo. */
final class Routing {
    private static final double HALF_POWER = Math.sqrt(0.5);

    /**
     * B-format is heard through two supercardioids, each 60 degrees off the line of sight. They keep a diffuse tail
     * about as wide as an ORTF pair does, where cardioids would make it nearly mono.
     */
    private static final double MICROPHONE_DEGREES = 60;

    private static final double PRESSURE_SHARE = 0.37;

    /** The usual speakers for 3 to 8 channels, as WAV masks: 3.0, quad, 5.0, 5.1, 6.1 and 7.1. */
    private static final int[] USUAL_SPEAKERS = {0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f};

    /**
     * The side of each speaker of a WAV mask, from the lowest bit: left, right, centre, or the LFE that is left out.
     */
    private static final String SPEAKER_SIDES = "LRC-LRLRCLRCLCRLCR";

    private Routing() {}

    /** Channels that pass unmixed are the recording's own arrays, and may differ in length. */
    static float[][] route(Recording recording, Layout layout, double turnDegrees) {
        float[][] in = recording.channelsFor(layout);
        return switch (layout) {
            case MONO -> new float[][] {mono(recording, in)};
            case STEREO -> stereo(recording, in);
            case MID_SIDE -> new float[][] {mix(in, HALF_POWER, HALF_POWER), mix(in, HALF_POWER, -HALF_POWER)};
            case TRUE_STEREO -> in.clone();
            case FUMA, AMBIX, N3D ->
                new float[][] {
                    microphone(in, layout, MICROPHONE_DEGREES - turnDegrees),
                    microphone(in, layout, -MICROPHONE_DEGREES - turnDegrees)
                };
            case SURROUND ->
                new float[][] {foldDown(in, recording.speakerMask(), 'L'), foldDown(in, recording.speakerMask(), 'R')};
        };
    }

    private static float[] mono(Recording recording, float[][] in) {
        if (in.length == 1 || recording.layout().turns() || recording.layout() == Layout.MID_SIDE) {
            return in[0];
        }
        double[] equal = new double[in.length];
        Arrays.fill(equal, 1.0 / in.length);
        return mix(in, equal);
    }

    private static float[][] stereo(Recording recording, float[][] in) {
        boolean last = in.length == 1 || recording.layout() == Layout.TRUE_STEREO;
        return new float[][] {in[0], in[last ? in.length - 1 : 1]};
    }

    /** A virtual microphone that points so many degrees to the left. */
    private static float[] microphone(float[][] in, Layout layout, double degrees) {
        double x = (1 - PRESSURE_SHARE) * Math.cos(Math.toRadians(degrees));
        double y = (1 - PRESSURE_SHARE) * Math.sin(Math.toRadians(degrees));
        return switch (layout) {
            case FUMA -> mix(in, PRESSURE_SHARE / HALF_POWER, x, y);
            case N3D -> mix(in, PRESSURE_SHARE, y / Math.sqrt(3), 0, x / Math.sqrt(3));
            default -> mix(in, PRESSURE_SHARE, y, 0, x);
        };
    }

    /** One side of the ITU-R BS.775 downmix: its front speaker in full, the centre and its surrounds 3 dB down. */
    private static float[] foldDown(float[][] in, int mask, char side) {
        boolean usable = Integer.bitCount(mask) == in.length && mask >>> SPEAKER_SIDES.length() == 0;
        int speakers = usable ? mask : USUAL_SPEAKERS[in.length - 3];
        double[] gains = new double[in.length];
        for (int channel = 0; channel < in.length; channel++) {
            int speaker = Integer.numberOfTrailingZeros(speakers);
            speakers &= speakers - 1;
            char place = SPEAKER_SIDES.charAt(speaker);
            if (place == side || place == 'C') {
                gains[channel] = speaker < 2 ? 1 : HALF_POWER;
            }
        }
        return mix(in, gains);
    }

    private static float[] mix(float[][] in, double... gains) {
        float[] sum = new float[Samples.frames(in)];
        for (int channel = 0; channel < gains.length; channel++) {
            Samples.addScaled(sum, in[channel], (float) gains[channel]);
        }
        return sum;
    }
}
