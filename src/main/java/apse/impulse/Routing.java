package apse.impulse;

import apse.impulse.analysis.SampleBuffer;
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

    /**
     * Channels that pass unmixed are the recording's own arrays, and may differ in length. Others are made in {@code
     * mixed}, which is otherwise left empty.
     */
    static float[][] route(Recording recording, Layout layout, double turnDegrees, SampleBuffer mixed) {
        float[][] in = recording.channelsFor(layout);
        mixed.resize(0);
        return switch (layout) {
            case MONO -> mono(recording, in, mixed);
            case STEREO -> stereo(recording, in);
            case MID_SIDE -> mix(in, mixed, gains(HALF_POWER, HALF_POWER), gains(HALF_POWER, -HALF_POWER));
            case TRUE_STEREO -> in.clone();
            case FUMA, AMBIX, N3D -> mix(in, mixed, microphones(layout, turnDegrees));
            case SURROUND -> mix(in, mixed, foldDown(in.length, recording.speakerMask()));
        };
    }

    private static float[][] mono(Recording recording, float[][] in, SampleBuffer mixed) {
        if (in.length == 1 || recording.layout().turns() || recording.layout() == Layout.MID_SIDE) {
            return new float[][] {in[0]};
        }
        double[] equal = new double[in.length];
        Arrays.fill(equal, 1.0 / in.length);
        return mix(in, mixed, equal);
    }

    private static float[][] stereo(Recording recording, float[][] in) {
        boolean last = in.length == 1 || recording.layout() == Layout.TRUE_STEREO;
        return new float[][] {in[0], in[last ? in.length - 1 : 1]};
    }

    /** The gains for the left and the right side. */
    static double[][] microphones(Layout layout, double turnDegrees) {
        return new double[][] {
            microphone(layout, MICROPHONE_DEGREES - turnDegrees), microphone(layout, -MICROPHONE_DEGREES - turnDegrees)
        };
    }

    /** Likewise. */
    static double[][] foldDown(int channels, int mask) {
        return new double[][] {foldDown(channels, mask, 'L'), foldDown(channels, mask, 'R')};
    }

    /** A virtual microphone that points so many degrees to the left. */
    private static double[] microphone(Layout layout, double degrees) {
        double x = (1 - PRESSURE_SHARE) * Math.cos(Math.toRadians(degrees));
        double y = (1 - PRESSURE_SHARE) * Math.sin(Math.toRadians(degrees));
        return switch (layout) {
            case FUMA -> gains(PRESSURE_SHARE / HALF_POWER, x, y);
            case N3D -> gains(PRESSURE_SHARE, y / Math.sqrt(3), 0, x / Math.sqrt(3));
            default -> gains(PRESSURE_SHARE, y, 0, x);
        };
    }

    /** One side of the ITU-R BS.775 downmix: its front speaker in full, the centre and its surrounds 3 dB down. */
    private static double[] foldDown(int channels, int mask, char side) {
        boolean usable = Integer.bitCount(mask) == channels && mask >>> SPEAKER_SIDES.length() == 0;
        int speakers = usable ? mask : USUAL_SPEAKERS[channels - 3];
        double[] gains = new double[channels];
        for (int channel = 0; channel < channels; channel++) {
            int speaker = Integer.numberOfTrailingZeros(speakers);
            speakers &= speakers - 1;
            char place = SPEAKER_SIDES.charAt(speaker);
            if (place == side || place == 'C') {
                gains[channel] = speaker < 2 ? 1 : HALF_POWER;
            }
        }
        return gains;
    }

    private static double[] gains(double... ofEachChannel) {
        return ofEachChannel;
    }

    /** Makes one output of each row of gains. */
    private static float[][] mix(float[][] in, SampleBuffer mixed, double[]... matrix) {
        float[][] sums = mixed.clear(matrix.length, Samples.frames(in));
        for (int output = 0; output < sums.length; output++) {
            for (int channel = 0; channel < matrix[output].length; channel++) {
                Samples.addScaled(sums[output], in[channel], (float) matrix[output][channel]);
            }
        }
        return sums;
    }
}
