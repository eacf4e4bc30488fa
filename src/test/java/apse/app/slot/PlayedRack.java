package apse.app.slot;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.effect.EffectChain;
import apse.testing.Allocations;
import apse.testing.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;

/** A rack whose sound the test plays by hand, so that it decides when the rack's thread gets its turn. Wet alone. */
public final class PlayedRack implements AutoCloseable {
    public static final int RATE = 48_000;
    private static final int BLOCK = 96;

    public final Rack rack;
    final Slot slot;
    final List<Notice> notices = new CopyOnWriteArrayList<>();

    /** By all the blocks so far. */
    long allocatedBytes;

    private final float[] left = new float[BLOCK];
    private final float[] right = new float[BLOCK];
    private final EffectChain chain;
    private int frames;
    private final Runnable block;

    public PlayedRack(Patch patch) {
        rack = new Rack(patch, patch, patch, RATE, new Notices(notices::add));
        slot = rack.slot(Side.A);
        chain = rack.chainFor(RATE);
        block = () -> chain.process(left, right, frames);
        assertThat(notices).noneMatch(notice -> notice.severity() == Notice.Severity.PROBLEM);
    }

    /** Moves a control, and does not wait for the rack. */
    void move(Control control, double value) {
        slot.edit(control, patch -> control.set(patch, value));
    }

    /** Moves a control, and waits for whatever response that needs. */
    void turn(Control control, double value) {
        move(control, value);
        settle();
    }

    void settle() {
        RackThread.awaitIdle(rack);
    }

    /** Keeps the rack's thread busy until the result is closed. */
    Gate stall() {
        Gate gate = new Gate();
        Thread waiting = new Thread(() -> rack.await(gate::pass));
        waiting.setDaemon(true);
        waiting.start();
        gate.awaitArrival();
        return gate;
    }

    /** The left output for this signal on both inputs. */
    float[] play(float[] input) {
        return play(input, input)[0];
    }

    public float[][] play(float[] leftInput, float[] rightInput) {
        return play(leftInput, rightInput, Integer.MAX_VALUE, step -> {});
    }

    /** Calls {@code move} with 0, 1, 2... once in so many frames, a multiple of the block. */
    float[][] play(float[] leftInput, float[] rightInput, int every, IntConsumer move) {
        float[][] output = {Arrays.copyOf(leftInput, leftInput.length), Arrays.copyOf(rightInput, leftInput.length)};
        for (int at = 0; at < leftInput.length; at += BLOCK) {
            if (at % every == 0) {
                move.accept(at / every);
            }
            frames = Math.min(BLOCK, leftInput.length - at);
            System.arraycopy(output[0], at, left, 0, frames);
            System.arraycopy(output[1], at, right, 0, frames);
            allocatedBytes += Allocations.bytes(block);
            System.arraycopy(left, 0, output[0], at, frames);
            System.arraycopy(right, 0, output[1], at, frames);
        }
        return output;
    }

    @Override
    public void close() {
        rack.close();
    }
}
