package apse.device.javasound;

import apse.device.pacing.BufferChoice;
import apse.device.pacing.Geometry;
import apse.device.pacing.Geometry.Clocks;
import apse.device.pacing.Geometry.Rings;
import apse.device.pacing.StepProbe;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import org.jspecify.annotations.Nullable;

/**
 * The open and started lines of a stream.
 *
 * <p>Roomy rings are tried first. On Windows, macOS and PipeWire a ring's size costs no latency, and small ones lose sound. On
 * ALSA it depends on the device: where a large ring makes the steps larger than the buffer, tight rings are used.
 */
final class LinePair {
    /** Half a second or more also keeps DirectSound from stalling after an underrun. */
    private static final double ROOMY_SECONDS = 0.6;

    /** Above the 31.25 ms of the coarsest device, and short enough not to delay the start. */
    private static final double PROBE_FILL_SECONDS = 0.06;

    /** PulseAudio passes sound through ordinary threads, and with less than this it drops out whatever we do. */
    private static final double PULSE_LEAST_SECONDS = 0.005;

    private final @Nullable DeviceChannels source;
    private final DeviceChannels sink;
    private volatile @Nullable PcmLine input;
    private volatile @Nullable PcmLine output;

    /** What {@link #open} ends with. */
    record Opened(@Nullable PcmLine input, PcmLine output, Geometry geometry) {}

    LinePair(@Nullable DeviceChannels source, DeviceChannels sink) {
        this.source = source;
        this.sink = sink;
    }

    /** The caller closes the pair, also when this fails. */
    Opened open(int rate, BufferChoice choice) throws DeviceException {
        int buffer = choice.frames();
        sink.system().askForSteps(sink.device(), Direction.OUTPUT, buffer);
        if (source != null) {
            source.system().askForSteps(source.device(), Direction.INPUT, buffer);
        }
        int roomyFrames = powerOfTwoFrom(Math.max((int) (ROOMY_SECONDS * rate), 4 * buffer));
        if (sink.system().host() != Host.ALSA || sink.wiring() != null || (source != null && source.wiring() != null)) {
            return open(rate, roomyFrames, Rings.ROOMY);
        }
        int roomyStep = Integer.MAX_VALUE;
        try {
            Opened roomy = open(rate, roomyFrames, Rings.ROOMY);
            roomyStep = roomy.geometry().largerStep();
            if (roomyStep <= buffer) {
                return roomy;
            }
        } catch (DeviceException e) {
            // If the size was not the cause, the second try says what is.
        }
        Opened tight = reopenTight(rate, buffer);
        if (tight.geometry().largerStep() >= roomyStep) {
            // A server with a period of its own: small rings would win nothing, and lose sound.
            choice.avoidBelow(powerOfTwoFrom(roomyStep) / 2);
            close();
            return open(rate, roomyFrames, Rings.ROOMY);
        }
        // Cards grant the two periods that Java asks for. PulseAudio insists on three.
        int periods =
                Math.round((float) tight.output().capacity() / tight.geometry().outputStep());
        boolean raised = periods == 3 && choice.avoidBelow(powerOfTwoFrom((int) (PULSE_LEAST_SECONDS * rate)));
        return raised ? reopenTight(rate, choice.frames()) : tight;
    }

    private Opened reopenTight(int rate, int buffer) throws DeviceException {
        close();
        return open(rate, powerOfTwoFrom(2 * buffer), Rings.TIGHT);
    }

    /** Sound servers refuse other sizes, or crackle with them. */
    private static int powerOfTwoFrom(int frames) {
        return Integer.highestOneBit(2 * frames - 1);
    }

    private Opened open(int rate, int ringFrames, Rings rings) throws DeviceException {
        StepProbe probe = new StepProbe(sink.system()::nanoTime, sink.system()::sleep);
        PcmLine in = source == null ? null : source.open(rate, ringFrames);
        input = in;
        PcmLine out = sink.open(rate, ringFrames);
        output = out;

        sink.link();
        out.start();
        int outputStep = requireMoving(probe.ofOutput(out, (int) (PROBE_FILL_SECONDS * rate)), sink);
        int inputStep = outputStep;
        if (in != null && source != null) {
            source.link();
            in.start();
            inputStep = requireMoving(probe.ofInput(in), source);
        }
        // On macOS one name stands for the default input and the default output, which are often two devices.
        boolean oneDevice = source == null
                || (sink.system().host() == Host.ALSA
                        && source.device().name().equals(sink.device().name()));
        return new Opened(
                in, out, new Geometry(rate, inputStep, outputStep, rings, oneDevice ? Clocks.SHARED : Clocks.SEPARATE));
    }

    private static int requireMoving(int step, DeviceChannels endpoint) throws DeviceException {
        if (step == 0) {
            throw new DeviceException(endpoint.label() + " opens but does not run");
        }
        return step;
    }

    /** From any thread. It also frees a thread that is stuck in one of the lines. */
    void close() {
        PcmLine in = input;
        PcmLine out = output;
        input = null;
        output = null;
        if (out != null) {
            out.close();
        }
        if (in != null) {
            in.close();
        }
    }
}
