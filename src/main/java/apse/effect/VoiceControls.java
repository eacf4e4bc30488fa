package apse.effect;

import apse.impulse.RoomPairing;

/**
 * The knobs that act on a live {@link Voice} as it sounds. Any thread writes them, and the audio thread reads them once a
 * block. Each room or song has its own, so an old tail keeps the tone that it had.
 */
public final class VoiceControls {
    /**
     * Where they all stand. A voice with one room looks only at {@code first} and {@code effects}.
     *
     * @param inSeries whether the second room is fed by the first, and not beside it
     * @param blend from 0, the first room alone, to 1
     */
    public record Setting(
            RoomSetting first,
            RoomSetting second,
            boolean inSeries,
            double blend,
            RoomPairing pairing,
            WetEffects effects) {}

    private volatile Setting setting;

    public VoiceControls(Setting first) {
        setting = first;
    }

    public Setting get() {
        return setting;
    }

    public void set(Setting next) {
        setting = next;
    }
}
