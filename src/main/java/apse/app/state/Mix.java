package apse.app.state;

import apse.effect.Controls;

/** The levels around the engine. */
public record Mix(double wetPercent, double inputGainDb, double outputGainDb) {
    public static final Mix DEFAULT = new Mix(Control.MIX.initial(), 0, 0);

    public Mix withWetPercent(double percent) {
        return new Mix(percent, inputGainDb, outputGainDb);
    }

    public void applyTo(Controls controls) {
        controls.setMix(wetPercent);
        controls.setInputGain(inputGainDb);
        controls.setOutputGain(outputGainDb);
    }
}
