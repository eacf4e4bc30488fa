package apse.ui.play;

import apse.dsp.Decibels;

/** The ways to draw a response. */
enum Scale {
    LINEAR("Waveform, linear"),
    DECIBELS("Waveform in dB"),
    SPECTROGRAM("Spectrogram");

    /** How far under the peak the dB scale and the spectrogram reach. */
    static final double RANGE_DB = 80;

    final String title;

    Scale(String title) {
        this.title = title;
    }

    /** The height, from 0 to 1, of a level relative to the peak. */
    double height(double level) {
        return this == LINEAR ? level : Math.max(0, 1 + Decibels.ofGain(level) / RANGE_DB);
    }
}
