package apse.device.pipewire;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The functions of libpipewire that Apse uses. All but the thread loop's own need that loop's lock. */
interface Calls extends Library {
    String LIBRARY = "libpipewire-0.3.so.0";

    void pw_init(@Nullable Pointer argumentCount, @Nullable Pointer arguments);

    String pw_get_library_version();

    @Nullable
    Pointer pw_thread_loop_new(String name, @Nullable Pointer properties);

    Pointer pw_thread_loop_get_loop(Pointer loop);

    int pw_thread_loop_start(Pointer loop);

    void pw_thread_loop_lock(Pointer loop);

    void pw_thread_loop_unlock(Pointer loop);

    void pw_thread_loop_stop(Pointer loop);

    void pw_thread_loop_destroy(Pointer loop);

    Pointer pw_properties_new_string(String text);

    int pw_properties_set(Pointer properties, String key, String value);

    void pw_properties_free(Pointer properties);

    @Nullable
    Pointer pw_context_new(Pointer loop, Pointer properties, long userBytes);

    @Nullable
    Pointer pw_context_connect(Pointer context, Pointer properties, long userBytes);

    void pw_context_destroy(Pointer context);

    int pw_core_disconnect(Pointer core);

    void pw_proxy_add_object_listener(Pointer proxy, Pointer hook, Pointer events, @Nullable Pointer data);

    int pw_proxy_get_id(Pointer proxy);

    int pw_proxy_sync(Pointer proxy, int sequence);

    void pw_proxy_destroy(Pointer proxy);

    @Nullable
    Pointer pw_filter_new(Pointer core, String name, Pointer properties);

    void pw_filter_add_listener(Pointer filter, Pointer hook, Pointer events, @Nullable Pointer data);

    @Nullable
    Pointer pw_filter_add_port(
            Pointer filter,
            int direction,
            int flags,
            long userBytes,
            Pointer properties,
            @Nullable Pointer params,
            int count);

    int pw_filter_connect(Pointer filter, int flags, @Nullable Pointer params, int count);

    int pw_filter_get_node_id(Pointer filter);

    int pw_filter_update_properties(Pointer filter, @Nullable Pointer port, Pointer dictionary);

    void pw_filter_destroy(Pointer filter);

    /** The one call that is made in every cycle, with addresses for pointers so that it allocates nothing. */
    final class InCycle {
        static {
            Native.register(InCycle.class, LIBRARY);
        }

        private InCycle() {}

        /** Links the call now, so that the audio thread does not. */
        static void load() {}

        static native long pw_filter_get_dsp_buffer(long port, int frames);
    }
}
