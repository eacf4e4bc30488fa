package apse.device.graph;

import apse.device.AudioProcessor;
import apse.device.pacing.BufferChoice;
import apse.device.stream.NativeMemory;
import apse.device.stream.RunTimeLimit;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The audio thread's work in one cycle of the server, which adds no buffer to the server's own. */
final class GraphCycle implements GraphClient.Cycle {
    /** Longer periods are run in parts. */
    private static final int BLOCK = 1024;

    /** The ports of a stream. There are no inputs while the input is closed. */
    record Ports(List<GraphClient.Port> inputs, List<GraphClient.Port> outputs, GraphClient.Port midi) {}

    final RunTimeLimit limit = new RunTimeLimit();

    private final GraphClient client;
    private final Ports ports;
    private final boolean mono;
    private final int rate;
    private final AudioProcessor processor;
    private final MidiRelay midi;
    private final BufferChoice choice;
    private final AtomicLong dropouts;
    private final float[][] sides = new float[2][BLOCK];
    private final long[] inputs = new long[2];
    private final long[] outputs = new long[2];
    private final AtomicLong cycles = new AtomicLong();
    private int lastFrames;
    private long lastEnd;
    private long quietFrames;
    private volatile boolean playing;

    /** With {@code mono}, both outputs carry the mean of left and right. */
    GraphCycle(
            GraphClient client,
            Ports ports,
            boolean mono,
            int rate,
            AudioProcessor processor,
            MidiRelay midi,
            BufferChoice choice,
            AtomicLong dropouts) {
        this.client = client;
        this.ports = ports;
        this.mono = mono;
        this.rate = rate;
        this.processor = processor;
        this.midi = midi;
        this.choice = choice;
        this.dropouts = dropouts;
        NativeMemory.prepareCopies();
    }

    /** Until then, and afterwards, the cycle gives silence. */
    void setPlaying(boolean now) {
        playing = now;
    }

    long cycles() {
        return cycles.get();
    }

    @Override
    public void run(int frames, boolean afterGap) {
        limit.adoptThisThread();
        boolean heard = playing;
        for (int side = 0; side < 2; side++) {
            inputs[side] = ports.inputs.isEmpty() ? 0 : ports.inputs.get(side).buffer(frames);
            outputs[side] = ports.outputs.get(side).buffer(frames);
        }
        for (int done = 0; done < frames; done += BLOCK) {
            runPart((long) done * Float.BYTES, Math.min(BLOCK, frames - done), heard);
        }
        long now = System.nanoTime();
        // Also with no link known: PipeWire gives a port nothing more once a buffer has been left untaken.
        long messages = ports.midi.buffer(frames);
        if (messages != 0) {
            midi.take(client, messages, now);
        }
        judge(now, heard ? frames : 0, afterGap);
        cycles.incrementAndGet();
    }

    private void runPart(long offset, int count, boolean heard) {
        for (int side = 0; side < 2; side++) {
            if (heard && inputs[side] != 0) {
                NativeMemory.read(inputs[side] + offset, sides[side], count);
            } else {
                Arrays.fill(sides[side], 0, count, 0);
            }
        }
        boolean quiet = BufferChoice.isQuiet(sides[0], sides[1], count);
        if (heard) {
            processor.process(sides[0], sides[1], count);
        }
        quietFrames = quiet && BufferChoice.isQuiet(sides[0], sides[1], count) ? quietFrames + count : 0;
        for (int i = 0; mono && i < count; i++) {
            sides[0][i] = (sides[0][i] + sides[1][i]) / 2;
        }
        for (int side = 0; side < 2; side++) {
            if (outputs[side] != 0) {
                NativeMemory.write(outputs[side] + offset, sides[mono ? 0 : side], count);
            }
        }
    }

    /** A card has one period in hand, so a cycle that ends a whole period late is a gap. */
    private void judge(long now, int frames, boolean afterGap) {
        long period = 1_000_000_000L * frames / rate;
        long late = now - lastEnd - period;
        boolean comparable = frames > 0 && frames == lastFrames;
        boolean missed = comparable && (afterGap || late > period);
        if (missed) {
            dropouts.incrementAndGet();
        }
        // A period that another program holds says nothing about the one that Auto would choose.
        if (!comparable || frames != choice.frames()) {
            choice.restartProbation(now);
        } else if (missed) {
            choice.onDropout(now, late);
        } else if (late > period / 3) {
            choice.restartProbation(now);
        } else if (quietFrames > rate) {
            choice.shrinkIfCalm(now);
        }
        lastFrames = frames;
        lastEnd = now;
    }
}
