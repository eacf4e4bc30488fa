package apse.device.stream;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** Native memory and callbacks by their addresses, with which JNA makes no objects on the audio thread. */
public final class NativeMemory {
    /** All of memory: its offsets are addresses. */
    public static final Pointer ALL = new Pointer(0);

    private NativeMemory() {}

    /** The address of a callback that takes its primitive arguments unboxed. The caller keeps it reachable. */
    public static long addressOf(Callback callback) {
        // JNA makes this kind only for an argument of a direct call, and this call returns its first.
        return Direct.memmove(callback, 0, 0);
    }

    private static final class Direct {
        static {
            Native.register(Direct.class, Platform.C_LIBRARY_NAME);
        }

        static native long memmove(Callback destination, long source, long size);
    }
}
