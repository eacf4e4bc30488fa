package apse.device.javasound;

import apse.device.stream.Direction;
import apse.log.Log;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets how many frames macOS moves at a time for this process, which Java Sound leaves at 512. The names in comments
 * are those of Apple's AudioHardware.h and AudioHardwareBase.h.
 */
final class CoreAudio {
    /** kAudioObjectSystemObject. */
    private static final int SYSTEM = 1;

    private static final String GLOBAL_SCOPE = "glob";
    private static final int MAIN_ELEMENT = 0;
    private static final String DEVICES = "dev#";
    private static final String DEFAULT_INPUT = "dIn ";
    private static final String DEFAULT_OUTPUT = "dOut";
    private static final String NAME = "lnam";
    private static final String BUFFER_FRAME_SIZE = "fsiz";
    private static final String BUFFER_FRAME_SIZE_RANGE = "fsz#";

    /** kCFStringEncodingUTF8. */
    private static final int UTF_8 = 0x0800_0100;

    private static final int NAME_BYTES = 1024;

    /** An address is an AudioObjectPropertyAddress: selector, scope and element. */
    interface Hardware extends Library {
        int AudioObjectGetPropertyDataSize(
                int object, int[] address, int qualifierSize, @Nullable Pointer qualifier, int[] size);

        int AudioObjectGetPropertyData(
                int object, int[] address, int qualifierSize, @Nullable Pointer qualifier, int[] size, byte[] data);

        int AudioObjectSetPropertyData(
                int object, int[] address, int qualifierSize, @Nullable Pointer qualifier, int size, int[] data);
    }

    interface Foundation extends Library {
        byte CFStringGetCString(long string, byte[] text, long size, int encoding);

        void CFRelease(long object);
    }

    private final String hardwareLibrary;
    private final String foundationLibrary;

    CoreAudio() {
        this("CoreAudio", "CoreFoundation");
    }

    CoreAudio(String hardwareLibrary, String foundationLibrary) {
        this.hardwareLibrary = hardwareLibrary;
        this.foundationLibrary = foundationLibrary;
    }

    /** Takes the nearest size that the device allows. If any call fails, the device keeps the size that it has. */
    void setBufferSize(String device, Direction direction, int frames) {
        try {
            Hardware hardware = Native.load(hardwareLibrary, Hardware.class);
            for (int id : find(hardware, device, direction)) {
                // An AudioValueRange: the least and the most, as doubles.
                ByteBuffer range = get(hardware, id, BUFFER_FRAME_SIZE_RANGE);
                int[] size = {(int) Math.max(range.getDouble(), Math.min(range.getDouble(), frames))};
                require(
                        hardware.AudioObjectSetPropertyData(
                                id, address(BUFFER_FRAME_SIZE), 0, null, Integer.BYTES, size),
                        BUFFER_FRAME_SIZE);
            }
        } catch (RuntimeException | LinkageError e) {
            Log.warning(direction.label(device) + " keeps its own buffer size: " + e.getMessage());
        }
    }

    /** Tells, each time that it is asked, whether Java's default output has come to lead to another device. */
    BooleanSupplier watchDefaultOutput(String device) {
        try {
            Hardware hardware = Native.load(hardwareLibrary, Hardware.class);
            if (named(hardware, device).isEmpty()) {
                int first = defaultDevice(hardware, Direction.OUTPUT);
                return () -> hasOtherDefaultOutput(hardware, first);
            }
        } catch (RuntimeException | LinkageError e) {
            // Setting the buffer size fails likewise, and says so.
        }
        return () -> false;
    }

    private static boolean hasOtherDefaultOutput(Hardware hardware, int first) {
        try {
            return defaultDevice(hardware, Direction.OUTPUT) != first;
        } catch (RuntimeException betweenDevices) {
            return false;
        }
    }

    /** Java's name for the default device is no device's. */
    private List<Integer> find(Hardware hardware, String name, Direction direction) {
        List<Integer> named = named(hardware, name);
        return named.isEmpty() ? List.of(defaultDevice(hardware, direction)) : named;
    }

    /** A headset is two devices of one name. */
    private List<Integer> named(Hardware hardware, String name) {
        List<Integer> named = new ArrayList<>();
        for (ByteBuffer all = get(hardware, SYSTEM, DEVICES); all.hasRemaining(); ) {
            int id = all.getInt();
            if (name(hardware, id).equals(name)) {
                named.add(id);
            }
        }
        return named;
    }

    private static int defaultDevice(Hardware hardware, Direction direction) {
        return get(hardware, SYSTEM, direction == Direction.INPUT ? DEFAULT_INPUT : DEFAULT_OUTPUT)
                .getInt();
    }

    private String name(Hardware hardware, int device) {
        Foundation foundation = Native.load(foundationLibrary, Foundation.class);
        long string = get(hardware, device, NAME).getLong();
        if (string == 0) {
            return "";
        }
        byte[] text = new byte[NAME_BYTES];
        boolean read = foundation.CFStringGetCString(string, text, text.length, UTF_8) != 0;
        foundation.CFRelease(string);
        return read ? Native.toString(text, StandardCharsets.UTF_8) : "";
    }

    private static ByteBuffer get(Hardware hardware, int object, String selector) {
        int[] size = {0};
        require(hardware.AudioObjectGetPropertyDataSize(object, address(selector), 0, null, size), selector);
        byte[] data = new byte[size[0]];
        require(hardware.AudioObjectGetPropertyData(object, address(selector), 0, null, size, data), selector);
        return ByteBuffer.wrap(data, 0, size[0]).order(ByteOrder.nativeOrder());
    }

    private static int[] address(String selector) {
        return new int[] {code(selector), code(GLOBAL_SCOPE), MAIN_ELEMENT};
    }

    /** Four letters as a number, the first in the highest byte. */
    static int code(String letters) {
        return ByteBuffer.wrap(letters.getBytes(StandardCharsets.US_ASCII)).getInt();
    }

    private static void require(int status, String selector) {
        if (status != 0) {
            throw new IllegalStateException("CoreAudio answers " + status + " about '" + selector + "'");
        }
    }
}
