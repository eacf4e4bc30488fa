package apse.device.pipewire;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The shapes of PipeWire's callbacks. JNA needs them public. */
final class Events {
    private Events() {}

    public interface Done extends Callback {
        void invoke(Pointer data, int id, int sequence);
    }

    public interface Failed extends Callback {
        void invoke(Pointer data, int id, int sequence, int result, Pointer message);
    }

    public interface Added extends Callback {
        void invoke(Pointer data, int id, int permissions, String type, int version, @Nullable Pointer properties);
    }

    public interface Removed extends Callback {
        void invoke(Pointer data, int id);
    }

    public interface Property extends Callback {
        int invoke(Pointer data, int subject, @Nullable String key, @Nullable String type, @Nullable Pointer value);
    }

    public interface AreaChanged extends Callback {
        void invoke(Pointer data, @Nullable Pointer port, int id, @Nullable Pointer area, int size);
    }

    public interface Cycle extends Callback {
        void invoke(long data, long position);
    }
}
