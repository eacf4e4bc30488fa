package apse.device.wasapi;

import apse.device.Device;
import apse.device.com.ComException;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;

/**
 * One input or output of Windows.
 *
 * @param adapter the name of the sound card that it belongs to, or empty if Windows does not say
 * @param format what the device is set to in Windows' sound settings
 */
record Endpoint(String id, String name, String adapter, Direction direction, WaveFormatEx format) {
    static final int DEVICE_INVALIDATED = 0x88890004;
    static final int UNSUPPORTED_FORMAT = 0x88890008;
    static final int DEVICE_IN_USE = 0x8889000a;
    private static final int EXCLUSIVE_MODE_NOT_ALLOWED = 0x8889000e;
    private static final int SERVICE_NOT_RUNNING = 0x88890010;
    private static final int ACCESS_DENIED = 0x80070005;

    Device device() {
        return new Device(name, format.channels());
    }

    /** In doubt it is taken for the same card, for which the loop still finds drift, only later. */
    boolean mayShareClockWith(Endpoint other) {
        return adapter.isEmpty() || other.adapter.isEmpty() || adapter.equals(other.adapter);
    }

    String label() {
        return direction.label(name);
    }

    DeviceException failure(String what, int code) {
        String cause =
                switch (code) {
                    case DEVICE_INVALIDATED -> "it was unplugged, or its settings were changed";
                    case UNSUPPORTED_FORMAT -> "it does not offer this sample rate";
                    case DEVICE_IN_USE -> "another program has taken it for itself";
                    case EXCLUSIVE_MODE_NOT_ALLOWED ->
                        "exclusive control is switched off in its properties in Windows' sound settings";
                    case SERVICE_NOT_RUNNING -> "the Windows Audio service is not running";
                    case ACCESS_DENIED -> "Windows' privacy settings do not let desktop apps use the microphone";
                    default -> "Windows reports " + new ComException(code).getMessage();
                };
        return new DeviceException(label() + " " + what + ": " + cause);
    }
}
