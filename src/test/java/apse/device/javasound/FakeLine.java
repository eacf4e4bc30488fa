package apse.device.javasound;

import apse.device.javasound.SoundSystem.RawLine;
import apse.device.stream.Direction;
import javax.sound.sampled.AudioFormat;

/** A ring of bytes between Java and a simulated device, which catches up with the clock whenever it is looked at. */
final class FakeLine implements RawLine {
    private static final long JAVA_POLL_NANOS = 1_000_000;

    private final FakeSystem system;
    private final boolean input;
    private final AudioFormat format;
    private final int frameBytes;
    private final int capacity;
    private final int step;
    private final double rate;
    private final byte[] ring;
    private long head;
    private long tail;
    private long deviceFrame;
    private boolean running;
    private boolean xrun;
    private boolean stalled;
    private boolean starved;
    private volatile boolean closed;

    FakeLine(FakeSystem system, Direction direction, AudioFormat format, int bufferBytes) {
        this.system = system;
        this.format = format;
        input = direction == Direction.INPUT;
        frameBytes = format.getFrameSize();
        int asked = bufferBytes / frameBytes;
        int nominalRate = (int) format.getSampleRate();
        step = input ? system.model.inputStep(asked, nominalRate) : system.model.outputStep(asked, nominalRate);
        capacity = system.model == Model.ALSA_SERVER ? Math.max(asked, 2 * step) : asked;
        rate = nominalRate * (1 + (input ? system.inputPpm / 1e6 : 0));
        ring = new byte[capacity * frameBytes];
    }

    @Override
    public int bufferSize() {
        return ring.length;
    }

    @Override
    public void start() {
        if (input || system.model.host != Host.ALSA) {
            run();
        }
    }

    /** A server has one cycle for all its lines; a card's periods begin when the line does. */
    private void run() {
        long now = (long) (system.nanoTime() * rate / 1e9);
        deviceFrame = system.model == Model.ALSA_SERVER ? now - now % step : now;
        running = true;
        xrun = false;
    }

    @Override
    public int available() {
        catchUp();
        if (system.unplugged || stalled) {
            return 0;
        }
        return (int) (xrun ? capacity : input ? head - tail : capacity - (head - tail)) * frameBytes;
    }

    /** Like Java Sound, polls until all is moved, which on an unplugged device outside Linux is for ever. */
    @Override
    public int transfer(byte[] bytes, int length) {
        int done = 0;
        while (done < length && !closed && !(system.unplugged && system.model.host == Host.ALSA)) {
            catchUp();
            if (!running) {
                tail = head;
                run();
            }
            for (int end = Math.min(length, done + available()); done < end; ) {
                int at = index(input ? tail : head) * frameBytes;
                int count = Math.min(end - done, ring.length - at);
                if (input) {
                    System.arraycopy(ring, at, bytes, done, count);
                    tail += count / frameBytes;
                } else {
                    System.arraycopy(bytes, done, ring, at, count);
                    head += count / frameBytes;
                }
                done += count;
            }
            if (done < length) {
                system.sleep(JAVA_POLL_NANOS);
            }
        }
        return done;
    }

    @Override
    public void flush() {
        catchUp();
        tail = head;
        stalled = false;
    }

    @Override
    public void close() {
        closed = true;
        system.openLines.remove(this);
    }

    /** Loses frames without any sign, as an overloaded sound server does. */
    void skipCycle() {
        catchUp();
        deviceFrame += step;
    }

    private void catchUp() {
        double now = system.nanoTime() * rate / 1e9 - (input ? system.inputLagFrames : 0);
        while (running && !system.unplugged && deviceFrame + step <= now) {
            if (input) {
                capture();
            } else {
                play();
            }
            deviceFrame += step;
        }
    }

    private void capture() {
        int channels = format.getChannels();
        int sampleBytes = frameBytes / channels;
        double fullScale = 1L << (format.getSampleSizeInBits() - 1);
        for (int i = 0; i < step; i++) {
            int at = index(head++) * frameBytes;
            for (int channel = 0; channel < channels; channel++, at += sampleBytes) {
                put(at, sampleBytes, (int) (long) Math.rint(system.source.at(deviceFrame + i, channel) * fullScale));
            }
        }
        if (system.model == Model.ALSA_CARD ? head - tail >= capacity : head - tail > capacity) {
            tail = head - capacity;
            stopIfAlsa();
        }
    }

    /** A card has played the period that just ended; the others fetch the one that now begins. */
    private void play() {
        boolean card = system.model == Model.ALSA_CARD;
        boolean underrun = stalled || head - tail < step + (card ? 1 : 0);
        int sampleBytes = frameBytes / format.getChannels();
        for (int i = 0; i < step; i++) {
            int value = tail < head
                    ? get(index(tail++) * frameBytes, sampleBytes) << (32 - format.getSampleSizeInBits())
                    : 0;
            system.sink.heard(deviceFrame + (system.model.host == Host.ALSA ? 0 : step) + i, value * 0x1p-31f);
        }
        if (underrun) {
            system.underruns += starved ? 0 : 1;
            stalled = system.model == Model.WINDOWS;
            stopIfAlsa();
        }
        starved = underrun && running;
    }

    private void stopIfAlsa() {
        if (system.model.host == Host.ALSA) {
            running = false;
            xrun = true;
        }
    }

    /** The product only asks for rings of a power of two. */
    private int index(long frame) {
        return (int) frame & (capacity - 1);
    }

    /** A sample of two to four bytes. Without a loop, as the drift tests move hours of them. */
    private void put(int at, int bytes, int value) {
        ring[at] = (byte) value;
        ring[at + 1] = (byte) (value >> 8);
        if (bytes > 2) {
            ring[at + 2] = (byte) (value >> 16);
        }
        if (bytes > 3) {
            ring[at + 3] = (byte) (value >> 24);
        }
    }

    private int get(int at, int bytes) {
        int low = (ring[at] & 0xff) | (ring[at + 1] & 0xff) << 8;
        return low | (bytes > 2 ? (ring[at + 2] & 0xff) << 16 : 0) | (bytes > 3 ? ring[at + 3] << 24 : 0);
    }
}
