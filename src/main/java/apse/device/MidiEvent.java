package apse.device;

/**
 * A MIDI message of up to three bytes, and the port that it came from.
 *
 * @param nanos when it came, by {@link System#nanoTime()}
 */
public record MidiEvent(String port, int status, int first, int second, long nanos) {}
