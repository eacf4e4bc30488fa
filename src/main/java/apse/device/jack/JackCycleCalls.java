package apse.device.jack;

import apse.device.stream.JackMessages;
import com.sun.jna.Native;

/** The calls that are made in every cycle or at every check, with addresses for pointers so that they allocate nothing. */
final class JackCycleCalls {
    static {
        Native.register(JackCycleCalls.class, JackMessages.libraryName());
    }

    private JackCycleCalls() {}

    /** Links the calls now, so that the audio thread does not. */
    static void load() {}

    static native long jack_port_get_buffer(long port, int frames);

    static native int jack_get_buffer_size(long client);

    static native int jack_get_sample_rate(long client);

    static native int jack_midi_get_event_count(long buffer);

    static native int jack_midi_event_get(long event, long buffer, int index);
}
