package apse.device.javasound;

import apse.device.Device;
import apse.device.DeviceList;
import apse.device.stream.Direction;
import apse.device.stream.Driver;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.sound.sampled.AudioFormat;

/**
 * Faultless 32-bit lines for a real audio thread, on a clock that stands still between the signals that a test plays.
 * {@link FakeSystem} has the lines of real platforms instead, and a clock that never waits.
 */
public final class SteppedSystem implements SoundSystem {
    public static final int RATE = 48_000;

    private static final int STEP = 64;
    private static final int IDLE_MILLIS = 5;

    /** Enough to measure the lines, settle the round trip and fade in. */
    private static final double START_SECONDS = 0.15;

    private final Supplier<DeviceList> devices;
    private final BooleanSupplier runsByItself;
    private int rate = RATE;
    private long frame;
    private long nanos;
    private long startedAt;
    private boolean open;
    private Take take;

    private static final class Take {
        final float[][] heard;
        final float[][] played;
        int read;
        int written;
        int due;

        Take(float[][] heard) {
            this.heard = heard;
            played = new float[2][heard[0].length];
        }
    }

    /** The clock also moves while the lines start, and while {@code runsByItself}. */
    public SteppedSystem(Supplier<DeviceList> devices, BooleanSupplier runsByItself) {
        this.devices = devices;
        this.runsByItself = runsByItself;
    }

    public Driver driver() {
        return new JavaSoundDriver(this);
    }

    /** Feeds each pair of inputs, and returns what is written to the output meanwhile: silence if it is closed. */
    public synchronized float[][] play(float[] left, float[] right) throws InterruptedException {
        awaitStandstill();
        Take mine = new Take(new float[][] {left, right});
        take = open ? mine : null;
        notifyAll();
        while (mine.equals(take)) {
            wait();
        }
        return mine.played;
    }

    public synchronized void awaitStandstill() throws InterruptedException {
        while (open && (take != null || frame < startedAt)) {
            wait(IDLE_MILLIS);
        }
    }

    /** The audio thread calls this between passes, so all that it was given has been read and answered. */
    @Override
    public synchronized void sleep(long wanted) {
        if (take != null && take.due == take.heard[0].length) {
            endTake();
        }
        if (take != null) {
            int step = Math.min(STEP, take.heard[0].length - take.due);
            take.written = take.due;
            take.due += step;
            advance(step);
        } else if (frame < startedAt || runsByItself.getAsBoolean()) {
            advance(STEP);
        } else {
            idle();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The audio thread's own loop calls again.
    private void idle() {
        try {
            wait(IDLE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void advance(int frames) {
        frame += frames;
        nanos += frames * 1_000_000_000L / rate;
    }

    private void endTake() {
        take = null;
        notifyAll();
    }

    @Override
    public synchronized RawLine open(Device device, Direction direction, AudioFormat format, int bufferBytes) {
        rate = (int) format.getSampleRate();
        startedAt = frame + (long) (START_SECONDS * rate);
        open = true;
        return new Line(direction == Direction.INPUT, format.getChannels(), bufferBytes);
    }

    @Override
    public Host host() {
        return Host.ALSA;
    }

    @Override
    public List<Device> devices(Direction direction) {
        return direction == Direction.INPUT
                ? devices.get().inputs()
                : devices.get().outputs();
    }

    @Override
    public int ownRate(Device device, Direction direction) {
        return RATE;
    }

    @Override
    public boolean offers(Device device, Direction direction, AudioFormat format) {
        return format.getSampleSizeInBits() == Integer.SIZE;
    }

    @Override
    public String whyNone(Direction direction) {
        return "it is unplugged";
    }

    @Override
    public void forget() {}

    @Override
    public synchronized long nanoTime() {
        return nanos;
    }

    private final class Line implements RawLine {
        private final boolean input;
        private final int channels;
        private final int frameBytes;
        private final int bufferBytes;

        /** The frame of the clock that is next to be read, or up to which the output is filled. */
        private long position;

        Line(boolean input, int channels, int bufferBytes) {
            this.input = input;
            this.channels = channels;
            this.bufferBytes = bufferBytes;
            frameBytes = channels * Integer.BYTES;
        }

        @Override
        public int bufferSize() {
            return bufferBytes;
        }

        @Override
        public int available() {
            int ahead = (int) (position - frame) * frameBytes;
            return input ? -ahead : bufferBytes - Math.max(0, ahead);
        }

        @Override
        public int transfer(byte[] bytes, int length) {
            ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            synchronized (SteppedSystem.this) {
                for (int at = 0; at < length; at += frameBytes) {
                    if (input) {
                        read(samples);
                    } else {
                        write(samples, at);
                    }
                }
            }
            return length;
        }

        private void read(ByteBuffer samples) {
            int index = take != null && take.read < take.due ? take.read++ : -1;
            for (int channel = 0; channel < channels; channel++) {
                samples.putInt(index < 0 ? 0 : (int) Math.rint(take.heard[channel % 2][index] * 0x1p31));
            }
            position++;
        }

        /** A line is opened up to the last channel that it plays through. */
        private void write(ByteBuffer samples, int at) {
            if (take != null && take.written < take.due) {
                take.played[0][take.written] =
                        samples.getInt(at + Math.max(0, channels - 2) * Integer.BYTES) * 0x1p-31f;
                take.played[1][take.written++] = samples.getInt(at + (channels - 1) * Integer.BYTES) * 0x1p-31f;
            }
            position = Math.max(position, frame) + 1;
        }

        @Override
        public void start() {
            position = frame;
        }

        @Override
        public void flush() {
            position = frame;
        }

        @Override
        public void close() {
            synchronized (SteppedSystem.this) {
                open = false;
                endTake();
            }
        }
    }
}
