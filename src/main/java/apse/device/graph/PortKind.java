package apse.device.graph;

import apse.device.stream.Direction;

/** What one of Apse's ports carries, and which way. */
public enum PortKind {
    SOUND_IN,
    SOUND_OUT,
    MIDI_IN;

    public static PortKind of(Direction direction) {
        return direction == Direction.INPUT ? SOUND_IN : SOUND_OUT;
    }

    public boolean isInput() {
        return this != SOUND_OUT;
    }
}
