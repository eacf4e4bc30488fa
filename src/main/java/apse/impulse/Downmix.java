package apse.impulse;

import apse.audiofile.AudioInfo;

/** How the channels of a sound that is to be played through the effect make its two sides. */
public final class Downmix {
    private Downmix() {}

    /** Whether there are more than two channels, and it is known what they are. */
    public static boolean folds(AudioInfo info) {
        return info.channels() > 2 && (info.ambisonic() || Layout.SURROUND.fits(info.channels()));
    }

    /** For the left and the right side, the gain of each channel. Channels past the end of a row are left out. */
    public static double[][] gains(AudioInfo info) {
        if (!folds(info)) {
            return new double[][] {{1}, info.channels() == 1 ? new double[] {1} : new double[] {0, 1}};
        }
        return info.ambisonic()
                ? Routing.microphones(Layout.FUMA, 0)
                : Routing.foldDown(info.channels(), info.channelMask());
    }
}
