package apse.device.javasound;

import apse.device.AudioProcessor;
import apse.device.Device;
import apse.device.InputChannels;
import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The product's lines and loop on a {@link FakeSystem}, stepped by hand. The input is a slow ramp that spells out its
 * own frame number, so each sample heard tells the true round trip, and whether it was touched.
 */
final class Rig {
    /** Frames before the ramp repeats. It fits 16 bits exactly. */
    static final int RAMP = 1 << 15;

    final FakeSystem system;
    final AtomicLong dropouts = new AtomicLong();
    AudioProcessor processor = (left, right, frames) -> {};
    InputChannels channels = InputChannels.STEREO;
    int rate = 48_000;
    DuplexLoop loop;

    /** Of the last sample heard. */
    double roundTrip;

    /** The samples heard that did not follow the one before. */
    long breaks;

    /** Time that has passed for the loop alone, while the lines stood still. */
    long frozenNanos;

    private LinePair lines;
    private BufferChoice choice;

    Rig(Model model) {
        system = new FakeSystem(model);
        system.source = (frame, channel) -> (double) (frame % RAMP) / RAMP;
        system.sink = (frame, left) -> {
            double delay = frame % RAMP - (double) left * RAMP;
            delay += delay < 0 ? RAMP : 0;
            breaks += delay == roundTrip ? 0 : 1;
            roundTrip = delay;
        };
    }

    Rig withSeparateInput(double ppm) {
        system.inputs = List.of(new Device("Synth", 2));
        system.inputPpm = ppm;
        return this;
    }

    /** Starts, and plays for long enough that the fade-in is over. */
    Rig start(BufferChoice buffer) throws DeviceException {
        choice = buffer;
        open();
        play(1);
        breaks = 0;
        system.underruns = 0;
        return this;
    }

    private void open() throws DeviceException {
        lines = new LinePair(
                channels.isOpen()
                        ? DeviceChannels.find(system, Direction.INPUT, null, channels, new DefaultDevices())
                        : null,
                DeviceChannels.find(system, Direction.OUTPUT, null, InputChannels.STEREO, new DefaultDevices()));
        LinePair.Opened opened = lines.open(rate, choice);
        AudioProcessor current = (left, right, frames) -> processor.process(left, right, frames);
        loop = new DuplexLoop(
                opened.input(),
                opened.output(),
                opened.geometry(),
                choice,
                current,
                dropouts,
                () -> system.nanoTime() + frozenNanos);
    }

    void play(double seconds) {
        long end = system.nanoTime() + (long) (seconds * 1e9);
        while (system.nanoTime() < end) {
            system.sleep(loop.pass());
        }
    }

    /** Plays, and then starts afresh if the lines cannot follow the buffer. */
    void playAndRestart(double seconds) throws DeviceException {
        play(seconds);
        if (loop.needsOtherLines()) {
            lines.close();
            open();
        }
    }

    int statedRoundTrip() {
        return system.host().roundTrip(loop.geometry(), loop.bufferFrames());
    }

    void stall(double millis) {
        system.spend((long) (millis * 1e6));
    }
}
