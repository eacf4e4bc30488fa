package apse.device.pacing;

import apse.device.AudioProcessor;
import apse.device.pacing.Geometry.Rings;
import apse.device.pacing.LatencyKeeper.Xrun;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The audio thread's work, one pass at a time: take what the input has, run the effect, hold the round trip, and give
 * the output what it has room for. It never asks a line for more than is available, so it does not wait inside one.
 */
public final class DuplexLoop {
    /** An effect that has not caught up by then cannot, and the rest of the backlog is dropped unheard. */
    private static final long CATCH_UP_NANOS = 50_000_000;

    /** Ends a pass even on a line that has no clock and always has more. */
    private static final int MOST_ROUNDS = 32;

    /** The thread rests for this share of the time that it worked, so real-time priority starves nobody. */
    private static final int WORK_PER_REST = 8;

    /** The frames in each call of the effect. A slow pass can top the output up between two. */
    private static final int SLICE = 64;

    private static final long ALERT_NANOS = 500_000_000;
    private static final int ALERT_SPEED_UP = 6;

    private final @Nullable Line input;
    private final Line output;
    private final Geometry geometry;
    private final BufferChoice choice;
    private final AudioProcessor processor;
    private final LongSupplier clock;
    private final LatencyKeeper keeper;
    private final ElasticBuffer elastic = new ElasticBuffer();
    private final float[] inLeft = new float[Line.BLOCK];
    private final float[] inRight = new float[Line.BLOCK];
    private final float[] left = new float[Line.BLOCK];
    private final float[] right = new float[Line.BLOCK];
    private final AtomicLong framesIn = new AtomicLong();
    private final AtomicLong framesOut = new AtomicLong();
    private Xrun xrun = Xrun.NONE;
    private int queued;
    private long quietFrames;
    private long passStart;
    private long previousPass;
    private long alertUntil;
    private long blockEnd;
    private long lastTopUp;
    private long longestBlock;

    private volatile boolean started;
    private volatile boolean gapReported;

    /** With no input, the effect is fed silence at the output's pace. The clock is in nanoseconds. */
    public DuplexLoop(
            @Nullable Line input,
            Line output,
            Geometry geometry,
            BufferChoice choice,
            AudioProcessor processor,
            AtomicLong dropouts,
            LongSupplier clock) {
        this.input = input;
        this.output = output;
        this.geometry = geometry;
        this.choice = choice;
        this.processor = processor;
        this.clock = clock;
        previousPass = clock.getAsLong();
        alertUntil = previousPass;
        keeper = new LatencyKeeper(geometry, choice, dropouts);
    }

    /** For lines that wake the thread as they move. Passes are then no fair sample of time, and are weighed by it. */
    public DuplexLoop wokenAtEachStep() {
        keeper.weighByTime();
        return this;
    }

    /** Makes one pass, and returns the nanoseconds to sleep before the next, which is never 0. */
    public long pass() {
        passStart = clock.getAsLong();
        blockEnd = passStart;
        lastTopUp = passStart;
        longestBlock = 0;
        xrun = Xrun.NONE;
        int unread = input == null ? generate() : capture(input);
        readOutputQueue();

        long now = clock.getAsLong();
        int correction = keeper.correction(now, fill(unread), xrun, framesIn(), framesOut());
        if (takeGaps()) {
            keeper.noteGap(now);
        }
        // An empty output with the fill intact is about to play on, and a fade would be the only damage.
        if (queued == 0 && (correction != 0 || xrun == Xrun.LOST)) {
            elastic.resumeFromSilence();
        }
        elastic.correct(correction);
        if (quietFrames > geometry.rate()) {
            elastic.correct(keeper.correctionInSilence(now));
        }
        long poll = pollNanos();
        play();
        if (!started && keeper.hasStarted()) {
            started = true;
        }

        long worked = clock.getAsLong() - passStart;
        long rest = Math.max(poll, worked) / WORK_PER_REST;
        // After a stall that was caught up with, a long rest would be a second dropout.
        return Math.max(poll - worked, isOverdue() ? rest : Math.min(rest, poll));
    }

    private boolean takeGaps() {
        boolean reported = gapReported;
        if (reported) {
            gapReported = false;
        }
        boolean inOutput = output.takeGap();
        boolean inInput = input != null && input.takeGap();
        return reported || inOutput || inInput;
    }

    /** Late wake-ups come in storms. Once one has nearly emptied the output, shorter sleeps win back their length. */
    private long pollNanos() {
        long usual = geometry.pollNanos(keeper.buffer());
        if (passStart - previousPass > usual * 3 / 2 && queued <= geometry.outputStep()) {
            alertUntil = passStart + ALERT_NANOS;
        }
        previousPass = passStart;
        return alertUntil - passStart > 0 ? usual / ALERT_SPEED_UP : usual;
    }

    private double fill(int unread) {
        return unread + elastic.held() + queued;
    }

    /** Returns the frames that arrived meanwhile. */
    private int capture(Line line) {
        int ready = line.available();
        if (ready >= line.capacity()) {
            // ALSA also says "full" after an overrun, when nothing is there. Reading one frame restarts it.
            take(line, 1);
            ready = line.available();
            if (ready < line.capacity() - 1) {
                xrun = Xrun.LOST;
            }
        }
        for (int round = 0; round < MOST_ROUNDS && ready > 0 && take(line, ready); round++) {
            ready = line.available();
            if (ready <= keeper.buffer() || ready >= line.capacity()) {
                break;
            }
        }
        return ready;
    }

    private boolean take(Line line, int frames) {
        for (int done = 0; done < frames; done += Line.BLOCK) {
            int wanted = Math.min(frames - done, Line.BLOCK);
            int count = line.transfer(inLeft, inRight, wanted);
            run(count);
            if (count < wanted) {
                return false;
            }
        }
        return true;
    }

    /** Stands in for an input that delivers just what the output has used. Returns what it used meanwhile. */
    private int generate() {
        readOutputQueue();
        if (queued == 0) {
            xrun = Xrun.LOST;
        }
        int before = (int) fill(0);
        int wanted = Math.max(0, geometry.roundTrip(keeper.buffer()) - before);
        for (int done = 0; done < wanted; done += Line.BLOCK) {
            run(Math.min(wanted - done, Line.BLOCK));
        }
        readOutputQueue();
        return before + wanted - (int) fill(0);
    }

    private void run(int frames) {
        for (int done = 0; done < frames; done += SLICE) {
            int count = Math.min(frames - done, SLICE);
            System.arraycopy(inLeft, done, left, 0, count);
            System.arraycopy(inRight, done, right, 0, count);
            runSlice(count);
            topUpIfSlow();
        }
    }

    /** Once the output has run dry it waits for the end of the pass, so that the round trip is put right in one jump. */
    private void topUpIfSlow() {
        if (started && xrun == Xrun.NONE && blockEnd - lastTopUp > geometry.nanos(keeper.buffer() / 4)) {
            lastTopUp = blockEnd;
            readOutputQueue();
            if (xrun == Xrun.NONE) {
                play();
            }
        }
    }

    private void runSlice(int frames) {
        if (!started) {
            silence(frames);
        } else if (isOverdue()) {
            silence(frames);
            xrun = Xrun.LOST;
        } else {
            processor.process(left, right, frames);
        }
        quietFrames = BufferChoice.isQuiet(left, right, frames) ? quietFrames + frames : 0;
        elastic.write(left, right, frames);
        framesIn.addAndGet(frames);
        long now = clock.getAsLong();
        longestBlock = Math.max(longestBlock, now - blockEnd);
        blockEnd = now;
    }

    /** One long block is a stall, not a slow effect, and does not count. */
    private boolean isOverdue() {
        long spent = blockEnd - passStart - longestBlock;
        return spent > CATCH_UP_NANOS + geometry.nanos(geometry.inputStep() + keeper.buffer());
    }

    private void silence(int frames) {
        Arrays.fill(left, 0, frames, 0);
        Arrays.fill(right, 0, frames, 0);
    }

    private void readOutputQueue() {
        int now = output.capacity() - output.available();
        if (now == output.capacity() && (now > queued || geometry.rings() == Rings.ROOMY)) {
            // A queue cannot fill itself. ALSA's plugins say this once after an underrun, DirectSound until flushed.
            xrun = Xrun.LOST;
            if (output.available() == 0) {
                output.flush();
            }
            queued = 0;
            return;
        }
        if (now <= 0 && xrun == Xrun.NONE) {
            // Hardware that runs in periods stops the moment its ring is empty.
            xrun = geometry.rings() == Rings.TIGHT ? Xrun.LOST : Xrun.RAN_DRY;
        }
        if (now < queued) {
            framesOut.addAndGet(queued - now);
        }
        queued = Math.max(0, now);
    }

    private void play() {
        int count = Line.BLOCK;
        while (count == Line.BLOCK) {
            count = elastic.read(left, right, Math.min(Line.BLOCK, output.capacity() - queued), keeper.ratio());
            count = count == 0 ? 0 : output.transfer(left, right, count);
            queued += count;
        }
    }

    /** Whether the round trip has settled and the effect is heard. This and what follows suit any thread. */
    public boolean hasStarted() {
        return started;
    }

    /** Counts a dropout that the lines cannot show. */
    public void reportGap() {
        gapReported = true;
    }

    public long framesIn() {
        return framesIn.get();
    }

    public long framesOut() {
        return framesOut.get();
    }

    /** Whether Auto has chosen a buffer that these lines were not opened for. */
    public boolean needsOtherLines() {
        return geometry.rings() == Rings.TIGHT && choice.frames() != keeper.buffer();
    }

    /** Whether dropouts come one after another on lines that are too small. */
    public boolean isBreakingUp() {
        return keeper.isBreakingUp();
    }

    public int bufferFrames() {
        return keeper.buffer();
    }

    public Geometry geometry() {
        return geometry;
    }
}
