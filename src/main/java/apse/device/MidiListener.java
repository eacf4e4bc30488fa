package apse.device;

/** Receives MIDI on the ports' own threads. Channels count from 0; all other values are 0 to 127. */
public interface MidiListener {
    void controlChange(int channel, int controller, int value);

    void programChange(int channel, int program);

    /** A port could not be opened. Said once; the port is tried again for as long as it is listed. */
    default void problem(String message) {}
}
