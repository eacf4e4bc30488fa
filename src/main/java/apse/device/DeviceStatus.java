package apse.device;

/**
 * What a connection is doing. The figures are 0 unless it is running.
 *
 * @param message the device and the cause when failed; a notice or nothing when running
 * @param roundTripFrames an estimate: converters and sound servers add delay that they do not report
 */
public record DeviceStatus(State state, String message, int rate, int bufferFrames, int roundTripFrames) {
    public enum State {
        CLOSED,
        OPENING,
        RUNNING,
        /** There is no sound, and the connection keeps trying. */
        FAILED
    }

    public static DeviceStatus silent(State state, String message) {
        return new DeviceStatus(state, message, 0, 0, 0);
    }
}
