package apse.device.javasound;

import apse.device.Device;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.sound.sampled.AudioFormat;

/** A sound system on a simulated clock, which moves only when someone sleeps. */
public final class FakeSystem implements SoundSystem {
    public final List<Object> openLines = new CopyOnWriteArrayList<>();
    public final AtomicInteger inputsOpened = new AtomicInteger();
    public volatile List<Device> inputs = List.of(new Device("Card", 2));
    public volatile List<Device> outputs = List.of(new Device("Card", 2));
    public volatile boolean unplugged;
    public volatile boolean busy;
    public volatile Source source = (frame, channel) -> 0.25;
    public volatile Sink sink = (frame, left) -> {};

    final Model model;
    CoreAudio coreAudio;
    double inputPpm;
    int inputLagFrames;
    int underruns;

    private final Random jitter = new Random(1);
    private boolean threaded;
    private volatile long now = 1_000_000_000;

    /** What is plugged into the input. */
    public interface Source {
        double at(long frame, int channel);
    }

    /** Hears the left side of the output. */
    public interface Sink {
        void heard(long frame, float left);
    }

    FakeSystem(Model model) {
        this.model = model;
    }

    /** For a real audio thread: its sleeps also take a little real time. */
    public static FakeSystem threaded() {
        return threaded(Model.MACOS);
    }

    static FakeSystem threaded(Model model) {
        FakeSystem system = new FakeSystem(model);
        system.threaded = true;
        return system;
    }

    public Driver driver() {
        return new JavaSoundDriver(this);
    }

    @Override
    public Host host() {
        return model.host;
    }

    @Override
    public List<Device> devices(Direction direction) {
        return unplugged ? List.of() : direction == Direction.INPUT ? inputs : outputs;
    }

    @Override
    public int ownRate(Device device, Direction direction) {
        return 48_000;
    }

    /** Like macOS: one channel, two or all. */
    @Override
    public boolean offers(Device device, Direction direction, AudioFormat format) {
        return format.getSampleSizeInBits() <= model.bits
                && (format.getChannels() <= 2 || format.getChannels() == device.channels());
    }

    @Override
    public void askForSteps(Device device, Direction direction, int frames) {
        if (coreAudio != null) {
            coreAudio.setBufferSize(device.name(), direction, frames);
        }
    }

    @Override
    public BooleanSupplier watchForMove(Device output) {
        return coreAudio == null ? () -> false : coreAudio.watchDefaultOutput(output.name());
    }

    @Override
    public RawLine open(Device device, Direction direction, AudioFormat format, int bufferBytes)
            throws DeviceException {
        if (busy && direction == Direction.OUTPUT) {
            throw new DeviceException(direction.label(device.name()) + " is busy");
        }
        inputsOpened.addAndGet(direction == Direction.INPUT ? 1 : 0);
        FakeLine line = new FakeLine(this, direction, format, bufferBytes);
        openLines.add(line);
        return line;
    }

    @Override
    public String whyNone(Direction direction) {
        return "it is unplugged";
    }

    @Override
    public void forget() {}

    @Override
    public long nanoTime() {
        return now;
    }

    /** Always a little late, and on Windows by whole milliseconds. */
    @Override
    public void sleep(long nanos) {
        boolean coarse = model == Model.WINDOWS;
        spend((coarse ? Math.max(1, nanos / 1_000_000) * 1_000_000 : nanos)
                + jitter.nextInt(coarse ? 1_000_000 : 100_000));
        if (threaded) {
            LockSupport.parkNanos(nanos / 20);
        }
    }

    synchronized void spend(long nanos) {
        now += nanos;
    }
}
