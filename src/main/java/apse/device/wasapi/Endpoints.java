package apse.device.wasapi;

import apse.device.com.Apartment;
import apse.device.com.ComException;
import apse.device.com.ComObject;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.Ole32;
import com.sun.jna.platform.win32.WTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Windows' list of sound devices, the IMMDeviceEnumerator. The thread that opens it also closes it. */
final class Endpoints implements AutoCloseable {
    private static final GUID ENUMERATOR_CLASS = new GUID("{bcde0395-e52f-467c-8e3d-c4579291692e}");
    private static final GUID ENUMERATOR = new GUID("{a95664d2-9614-4f35-a746-de8db63617e6}");
    private static final int ENUM_AUDIO_ENDPOINTS = 3;
    private static final int GET_DEFAULT_AUDIO_ENDPOINT = 4;
    private static final int GET_DEVICE = 5;
    private static final int REGISTER_NOTIFICATION_CALLBACK = 6;
    private static final int UNREGISTER_NOTIFICATION_CALLBACK = 7;

    private static final int COLLECTION_GET_COUNT = 3;
    private static final int COLLECTION_ITEM = 4;
    private static final int DEVICE_ACTIVATE = 3;
    private static final int DEVICE_OPEN_PROPERTY_STORE = 4;
    private static final int DEVICE_GET_ID = 5;
    private static final int STORE_GET_VALUE = 5;

    static final int STATE_ACTIVE = 1;
    static final int ROLE_CONSOLE = 0;
    private static final int READ_ONLY = 0;
    private static final int VARIANT_BYTES = 24;
    private static final int VT_LPWSTR = 31;
    private static final int VT_BLOB = 65;

    /** A PROPERTYKEY. */
    private record Key(String set, int number) {
        static final Key NAME = new Key("{a45c254e-df1c-4efd-8020-67d146a850e0}", 14);
        static final Key ADAPTER = new Key("{026e516e-b814-414b-83cd-856d6fef4822}", 2);
        static final Key FORMAT = new Key("{f19f064d-082c-4e27-bc73-6882a1bb8e4c}", 0);

        int[] toWords() {
            GUID guid = new GUID(set);
            guid.write();
            int[] words = Arrays.copyOf(guid.getPointer().getIntArray(0, 4), 5);
            words[4] = number;
            return words;
        }
    }

    private final Apartment apartment = Apartment.shared();
    private final ComObject enumerator;
    private @Nullable Pointer listener;

    Endpoints() throws DeviceException {
        try {
            enumerator = ComObject.create(ENUMERATOR_CLASS, ENUMERATOR);
        } catch (ComException e) {
            apartment.close();
            throw new DeviceException("Windows does not list its sound devices (" + e.getMessage() + ")");
        }
    }

    /** Those that are plugged in and switched on. The default comes first. */
    List<Endpoint> list(Direction direction) {
        List<Endpoint> found = new ArrayList<>();
        try (ComObject all = enumerator.objectFrom(ENUM_AUDIO_ENDPOINTS, flow(direction), STATE_ACTIVE)) {
            int[] count = {0};
            all.require(COLLECTION_GET_COUNT, count);
            for (int index = 0; index < count[0]; index++) {
                describe(all, index, direction).ifPresent(found::add);
            }
            try (ComObject preferred =
                    enumerator.objectFrom(GET_DEFAULT_AUDIO_ENDPOINT, flow(direction), ROLE_CONSOLE)) {
                String id = id(preferred);
                found.sort(Comparator.comparing(endpoint -> !endpoint.id().equals(id)));
            }
        } catch (ComException none) {
            // Without a device there is no default either.
        }
        return found;
    }

    static int flow(Direction direction) {
        return direction == Direction.INPUT ? 1 : 0;
    }

    private static Optional<Endpoint> describe(ComObject all, int index, Direction direction) {
        try (ComObject device = all.objectFrom(COLLECTION_ITEM, index);
                ComObject store = device.objectFrom(DEVICE_OPEN_PROPERTY_STORE, READ_ONLY)) {
            String id = id(device);
            WaveFormatEx format = property(store, Key.FORMAT, VT_BLOB, value -> WaveFormatEx.read(value.getPointer(16)))
                    .orElse(WaveFormatEx.USUAL);
            String name = text(store, Key.NAME).orElse(id);
            String adapter =
                    text(store, Key.ADAPTER).filter(card -> !card.equals(name)).orElse("");
            return Optional.of(new Endpoint(id, name, adapter, direction, format));
        } catch (ComException unpluggedMeanwhile) {
            return Optional.empty();
        }
    }

    private static String id(ComObject device) throws ComException {
        Pointer text = device.pointerFrom(DEVICE_GET_ID);
        String id = text.getWideString(0);
        Ole32.INSTANCE.CoTaskMemFree(text);
        return id;
    }

    private static Optional<String> text(ComObject store, Key key) {
        return property(
                store, key, VT_LPWSTR, value -> Optional.of(value.getPointer(8).getWideString(0)));
    }

    private static <T> Optional<T> property(ComObject store, Key key, int type, Function<Pointer, Optional<T>> reader) {
        try (Memory value = new Memory(VARIANT_BYTES)) {
            value.clear();
            boolean present = store.call(STORE_GET_VALUE, key.toWords(), value) >= 0 && value.getShort(0) == type;
            Optional<T> read = present ? reader.apply(value) : Optional.empty();
            NativeLibrary.getInstance("ole32").getFunction("PropVariantClear").invokeInt(new Object[] {value});
            return read;
        }
    }

    /** A new IAudioClient. */
    ComObject activate(Endpoint endpoint) throws ComException {
        try (ComObject device = enumerator.objectFrom(GET_DEVICE, new WString(endpoint.id()))) {
            return device.objectFrom(DEVICE_ACTIVATE, AudioClient.INTERFACE, WTypes.CLSCTX_ALL, null);
        }
    }

    /** Until this list is closed. */
    void report(DeviceEvents events) {
        if (enumerator.call(REGISTER_NOTIFICATION_CALLBACK, events.client()) >= 0) {
            listener = events.client();
        }
    }

    @Override
    public void close() {
        if (listener != null) {
            enumerator.call(UNREGISTER_NOTIFICATION_CALLBACK, listener);
        }
        enumerator.close();
        apartment.close();
    }
}
