package apse.device.stream;

/** A device cannot be used, for a reason written for the musician. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    public DeviceException(String reason) {
        super(reason);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }

    public static DeviceException absent(Direction direction, String device) {
        return new DeviceException(direction.label(device) + " is not connected");
    }
}
