package apse.device.jack;

import apse.device.stream.Foreign;
import apse.device.stream.JackMessages;
import apse.device.stream.NativeMemory;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The calls that are made in every cycle or at every check, with addresses for pointers, which JNA passes most cheaply. */
final class JackCycleCalls {
    static {
        Native.register(JackCycleCalls.class, JackMessages.libraryName());
    }

    private static final Foreign.@Nullable Function PORT_BUFFER = foreign("jack_port_get_buffer");
    private static final Foreign.@Nullable Function EVENT_COUNT = foreign("jack_midi_get_event_count");

    private static final int EMPTY_BUFFER_BYTES = 256;

    private JackCycleCalls() {}

    private static Foreign.@Nullable Function foreign(String name) {
        NativeLibrary library = NativeLibrary.getInstance(JackMessages.libraryName());
        return Foreign.IS_THERE ? new Foreign.Function(Pointer.nativeValue(library.getFunction(name))) : null;
    }

    static long portBuffer(long port, int frames) {
        return PORT_BUFFER == null ? jack_port_get_buffer(port, frames) : PORT_BUFFER.call(port, frames);
    }

    static int eventCount(long buffer) {
        return EVENT_COUNT == null ? jack_midi_get_event_count(buffer) : (int) EVENT_COUNT.call(buffer, 0);
    }

    /** Links and compiles the calls now, so that the audio thread does not. */
    static void load() {
        try (Memory noEvents = new Memory(EMPTY_BUFFER_BYTES)) {
            noEvents.clear();
            for (int i = 0; i < NativeMemory.WARM_UP_CALLS; i++) {
                jack_midi_event_get(Pointer.nativeValue(noEvents), Pointer.nativeValue(noEvents), 0);
            }
        }
    }

    private static native long jack_port_get_buffer(long port, int frames);

    static native int jack_set_process_callback(long client, long callback, long argument);

    static native int jack_get_buffer_size(long client);

    static native int jack_get_sample_rate(long client);

    /** Fills in the least and the most frames. */
    static native void jack_port_get_latency_range(long port, int mode, int[] range);

    static native int jack_port_connected(long port);

    static native @Nullable Pointer jack_get_uuid_for_client_name(long client, String name);

    static native @Nullable Pointer jack_port_get_connections(long port);

    private static native int jack_midi_get_event_count(long buffer);

    static native int jack_midi_event_get(long event, long buffer, int index);
}
