package apse.device;

import apse.device.stream.Driver;
import java.util.function.Supplier;

/** Lets tests in other packages put the real connection and its supervisor on a driver of their own. */
public final class Connections {
    private Connections() {}

    public static Connection.Factory over(Supplier<Driver> drivers) {
        return (processors, listener) -> new AudioConnection(processors, listener, backend -> drivers.get());
    }
}
