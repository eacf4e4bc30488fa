package apse.device.stream;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** Native memory and callbacks by their addresses, with which JNA makes no objects on the audio thread. */
public final class NativeMemory {
    /** All of memory: its offsets are addresses. */
    public static final Pointer ALL = new Pointer(0);

    /** Java links a native call at its first use, and has compiled it after this many. Neither may fall to the audio thread. */
    public static final int WARM_UP_CALLS = 3000;

    private NativeMemory() {}

    /** Call it before the audio thread first uses {@link #read} or {@link #write}. Only the first call does any work. */
    public static void prepareCopies() {
        if (Foreign.IS_THERE) {
            Foreign.prepareCopies();
        }
    }

    public static void read(long address, float[] into, int count) {
        if (Foreign.IS_THERE) {
            Foreign.read(address, into, count);
        } else {
            ALL.read(address, into, 0, count);
        }
    }

    public static void write(long address, float[] from, int count) {
        if (Foreign.IS_THERE) {
            Foreign.write(address, from, count);
        } else {
            ALL.write(address, from, 0, count);
        }
    }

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
