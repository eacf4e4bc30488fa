package apse.device.pipewire;

import apse.device.stream.NativeMemory;
import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The C structures through which one connection talks to PipeWire. Before version 1.4 the methods of PipeWire's objects
 * are C macros, so they are called through the objects' own tables.
 */
final class SpaStructs {
    /** Where {@code spa_interface} has its table of methods and their first argument. */
    private static final int METHODS = 16;

    private static final int METHOD_DATA = 24;
    /** Room for a {@code spa_hook}, or for any table of events. */
    private static final int STRUCT_BYTES = 128;

    private final List<Object> usedByNativeCode = new CopyOnWriteArrayList<>();

    /** A {@code spa_dict} has its count at 4, and at 8 a pointer to pairs of strings. */
    static Map<String, String> dictionary(Pointer dictionary) {
        Map<String, String> properties = new HashMap<>();
        for (long item = 0; item < dictionary.getInt(4); item++) {
            Pointer key = dictionary.getPointer(8).getPointer(16 * item);
            Pointer value = dictionary.getPointer(8).getPointer(16 * item + 8);
            if (key != null && value != null) {
                properties.put(key.getString(0, "UTF-8"), value.getString(0, "UTF-8"));
            }
        }
        return properties;
    }

    /** Zeroed memory that lasts as long as this connection. */
    Memory zeroed() {
        Memory memory = new Memory(STRUCT_BYTES);
        memory.clear();
        usedByNativeCode.add(memory);
        return memory;
    }

    /** A table of events: its version, and then a pointer for each event, here by its place. */
    Memory events(int version, Map<Integer, Callback> callbacks) {
        Memory table = zeroed();
        table.setInt(0, version);
        callbacks.forEach((place, callback) -> {
            boolean inCycle = callback instanceof Events.Cycle;
            usedByNativeCode.add(callback);
            Native.setCallbackThreadInitializer(
                    callback, new CallbackThreadInitializer(true, false, inCycle ? "apse-audio" : "apse-pipewire"));
            table.setLong(
                    slot(place),
                    inCycle
                            ? NativeMemory.addressOf(callback)
                            : Pointer.nativeValue(CallbackReference.getFunctionPointer(callback)));
        });
        return table;
    }

    static @Nullable Pointer method(@Nullable Pointer object, int place, Object... arguments) {
        Pointer self = Objects.requireNonNull(object);
        Object[] all = new Object[arguments.length + 1];
        all[0] = self.getPointer(METHOD_DATA);
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return Function.getFunction(self.getPointer(METHODS).getPointer(slot(place)))
                .invokePointer(all);
    }

    private static long slot(int place) {
        return (place + 1L) * Native.POINTER_SIZE;
    }

    /** For when the connection has ended, and native code uses none of them. */
    void release() {
        usedByNativeCode.clear();
    }
}
