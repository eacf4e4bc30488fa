package apse.device.asio;

import apse.device.stream.NativeMemory;
import com.sun.jna.Callback;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The four functions that a driver calls, from threads of its own. They are never freed, as some drivers call once more
 * after they have been stopped.
 */
final class Callbacks {
    private static final int SELECTOR_SUPPORTED = 1;
    private static final int ENGINE_VERSION = 2;
    private static final int RESET_REQUEST = 3;
    private static final int BUFFER_SIZE_CHANGE = 4;
    private static final int RESYNC_REQUEST = 5;
    private static final int LATENCIES_CHANGED = 6;
    private static final int OVERLOAD = 15;

    private static final Map<InstalledDriver, Callbacks> ALL = new ConcurrentHashMap<>();

    /** What a driver may ask for. None of it may be done inside the call that asks. */
    enum Request {
        RESET,
        RESYNC,
        NEW_LATENCY,
        /** It has dropped sound. */
        OVERLOAD
    }

    /** Takes the calls. It must not allocate or wait. */
    interface Listener {
        void bufferSwitch(int half);

        void rateChanged(double rate);

        void requested(Request request);
    }

    interface BufferSwitch extends Callback {
        void invoke(int half, int directProcess);
    }

    interface RateChange extends Callback {
        void invoke(double rate);
    }

    interface Message extends Callback {
        int invoke(int selector, int value, long message, long option);
    }

    interface TimedBufferSwitch extends Callback {
        long invoke(long time, int half, int directProcess);
    }

    private final List<Callback> functions = List.of(
            (BufferSwitch) (half, directProcess) -> bufferSwitch(half),
            (RateChange) this::rateChanged,
            (Message) (selector, value, message, option) -> message(selector, value),
            (TimedBufferSwitch) (time, half, directProcess) -> {
                bufferSwitch(half);
                return time;
            });
    private final Memory table = new Memory((long) functions.size() * Long.BYTES);
    private volatile @Nullable Listener listener;

    private Callbacks() {
        for (int i = 0; i < functions.size(); i++) {
            // Left attached, or each call would make a Java thread.
            Native.setCallbackThreadInitializer(
                    functions.get(i), new CallbackThreadInitializer(true, false, "apse-audio"));
            table.setLong((long) i * Long.BYTES, NativeMemory.addressOf(functions.get(i)));
        }
    }

    static Callbacks of(InstalledDriver driver) {
        return ALL.computeIfAbsent(driver, unused -> new Callbacks());
    }

    Pointer table() {
        return table;
    }

    void passTo(@Nullable Listener next) {
        listener = next;
    }

    /** The work is done at once even if the driver would rather it were deferred, which dates from interrupt handlers. */
    private void bufferSwitch(int half) {
        Listener now = listener;
        if (now != null) {
            now.bufferSwitch(half & 1);
        }
    }

    private void rateChanged(double rate) {
        Listener now = listener;
        if (now != null) {
            now.rateChanged(rate);
        }
    }

    private int message(int selector, int value) {
        if (selector == SELECTOR_SUPPORTED) {
            return value == ENGINE_VERSION || request(value) != null ? 1 : 0;
        }
        if (selector == ENGINE_VERSION) {
            return 2;
        }
        Request request = request(selector);
        Listener now = listener;
        if (request != null && now != null) {
            now.requested(request);
        }
        // No buffer size is taken on the fly, and to refuse one tells the driver that a reset is needed.
        return request == null || selector == BUFFER_SIZE_CHANGE ? 0 : 1;
    }

    private static @Nullable Request request(int selector) {
        return switch (selector) {
            case RESET_REQUEST, BUFFER_SIZE_CHANGE -> Request.RESET;
            case RESYNC_REQUEST -> Request.RESYNC;
            case LATENCIES_CHANGED -> Request.NEW_LATENCY;
            case OVERLOAD -> Request.OVERLOAD;
            default -> null;
        };
    }
}
