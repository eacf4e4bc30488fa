package apse.effect;

import apse.impulse.WetTone;
import apse.impulse.tail.Tail;

/**
 * The knobs that act on a {@link LiveVoice} as it sounds. Any thread writes them, and the audio thread reads them once a
 * block. Each room or song has its own, so an old tail keeps the tone that it had.
 */
public final class VoiceControls {
    /**
     * Where they all stand.
     *
     * @param delayFrames the pre-delay, less what direct monitoring takes off it
     * @param roomSeconds the room's own decay time; 0 while that is not known, and if the response is no room
     */
    public record Setting(WetTone tone, int delayFrames, Tail tail, double roomSeconds, WetEffects effects) {}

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
