package apse.device;

import javax.sound.midi.ShortMessage;

/** Receives MIDI on the ports' own threads. Channels count from 0; all other values are 0 to 127. */
public interface MidiListener {
    void controlChange(int channel, int controller, int value);

    void programChange(int channel, int program);

    /** A velocity of 0 ends the note. */
    default void note(int channel, int key, int velocity) {}

    /** One of the 24 ticks in a quarter note, which came at this {@link System#nanoTime()}. */
    default void clock(long nanos) {}

    /** Every message arrives here first, and is passed to the method for its kind. */
    default void message(MidiEvent event) {
        int channel = event.status() & 0x0f;
        switch (event.status() & 0xf0) {
            case ShortMessage.CONTROL_CHANGE -> controlChange(channel, event.first(), event.second());
            case ShortMessage.PROGRAM_CHANGE -> programChange(channel, event.first());
            case ShortMessage.NOTE_ON -> note(channel, event.first(), event.second());
            case ShortMessage.NOTE_OFF -> note(channel, event.first(), 0);
            default -> {
                if (event.status() == ShortMessage.TIMING_CLOCK) {
                    clock(event.nanos());
                }
            }
        }
    }

    /** A port could not be opened. Said once; the port is tried again for as long as it is listed. */
    default void problem(String message) {}
}
