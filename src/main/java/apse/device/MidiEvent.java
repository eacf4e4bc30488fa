package apse.device;

/**
 * A MIDI message of up to three bytes, and the port that it came from.
 *
 * @param nanos when it came, by {@link System#nanoTime()}
 */
public record MidiEvent(String port, int status, int first, int second, long nanos) {
    /** The port of all that comes through JACK or PipeWire, which merge their sources. */
    public static final String SERVER_PORT = "apse:midi_in";
}
