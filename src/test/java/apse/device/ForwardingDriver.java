package apse.device;

import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.Driver;

/** A real driver, for a test that changes one thing about it. */
public abstract class ForwardingDriver implements Driver {
    protected final Driver real;

    protected ForwardingDriver(Driver real) {
        this.real = real;
    }

    @Override
    public void continueFrom(Continuity earlier) {
        real.continueFrom(earlier);
    }

    @Override
    public DeviceList devices() {
        return real.devices();
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        return real.negotiateRate(request);
    }
}
