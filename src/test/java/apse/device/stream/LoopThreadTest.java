package apse.device.stream;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.pacing.Geometry;
import apse.device.pacing.Line;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LoopThreadTest implements LoopThread.Lines {
    private static final int SET_BY_THE_SYSTEM = 7;

    private final AtomicLong now = new AtomicLong();
    private volatile int priority;

    /** On Windows, Java's own call would take the thread out of the range that MMCSS has put it in. */
    @Test
    void javasPriorityIsNotSetAgainAfterTheSystemsOwn() throws DeviceException {
        LoopThread thread = new LoopThread(this, new GuardedProcessor((left, right, frames) -> {}, 48_000));
        thread.start("The output");
        thread.stop();
        assertThat(priority).isEqualTo(SET_BY_THE_SYSTEM);
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck")
    public DuplexLoop open() {
        Thread.currentThread().setPriority(SET_BY_THE_SYSTEM);
        Line idle = (Line) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Line.class},
                (proxy, method, arguments) -> method.getReturnType() == int.class ? (Object) 0 : (Object) false);
        Geometry geometry = new Geometry(48_000, 64, 64, Geometry.Rings.ROOMY, Geometry.Clocks.SHARED);
        return new DuplexLoop(
                idle, idle, geometry, BufferChoice.fixed(64), (left, right, frames) -> {}, new AtomicLong(), now::get);
    }

    @Override
    public void await(long nanos) {
        priority = Thread.currentThread().getPriority();
        now.addAndGet(1_000_000_000);
        Threads.sleep(1);
    }

    @Override
    public void close() {}
}
