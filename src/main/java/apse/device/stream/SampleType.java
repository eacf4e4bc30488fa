package apse.device.stream;

import java.nio.ByteOrder;

/**
 * How a device stores one sample.
 *
 * @param bits how many of an integer's lowest bits carry the sample, or 0 for floating point
 */
public record SampleType(int bytes, int bits, ByteOrder order) {
    public static SampleType integer(int bytes, int bits, ByteOrder order) {
        return new SampleType(bytes, bits, order);
    }

    public static SampleType floating(int bytes, ByteOrder order) {
        return new SampleType(bytes, 0, order);
    }
}
