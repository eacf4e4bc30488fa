package apse.device.jack;

import apse.device.stream.JackMessages;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The calls that are made in every cycle or at every check, with addresses for pointers, which JNA passes most cheaply. */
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

    /** Fills in the least and the most frames. */
    static native void jack_port_get_latency_range(long port, int mode, int[] range);

    static native @Nullable Pointer jack_port_get_connections(long port);

    static native int jack_midi_get_event_count(long buffer);

    static native int jack_midi_event_get(long event, long buffer, int index);
}
