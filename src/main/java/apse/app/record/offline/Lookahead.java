package apse.app.record.offline;

import apse.engine.Convolver;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Reads and convolves a sound on a thread of its own, a few blocks ahead of the effect chain. The chain takes the dry
 * sound from {@link #read}, and its voice the matching wet sound from {@link #process}, which is therefore never late.
 */
public final class Lookahead implements Chunks, Convolver, AutoCloseable {
    private static final int BLOCKS = 3;

    private record Block(float[][] dry, float[][] wet, int frames) {}

    private final PaddedInput input;
    private final BlockConvolver convolver;
    private final float sendGain;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "apse-render"));
    private final Queue<CompletableFuture<Block>> coming = new ArrayDeque<>();
    private Block current;
    private int played;

    /** The chain must send its voice the dry sound times {@code sendGain}, and nothing else. */
    public Lookahead(PaddedInput input, BlockConvolver convolver, float sendGain) {
        this.input = input;
        this.convolver = convolver;
        this.sendGain = sendGain;
        convolver.reset();
        current = emptyBlock();
        for (int i = 1; i < BLOCKS; i++) {
            refill(emptyBlock());
        }
    }

    private Block emptyBlock() {
        return new Block(new float[2][convolver.blockFrames()], new float[2][convolver.blockFrames()], 0);
    }

    private void refill(Block used) {
        coming.add(CompletableFuture.supplyAsync(() -> fill(used.dry(), used.wet()), thread));
    }

    private Block fill(float[][] dry, float[][] wet) {
        try {
            int frames = input.read(dry);
            if (frames > 0) {
                convolver.process(dry, sendGain, wet);
            }
            return new Block(dry, wet, frames);
        } catch (IOException unreadable) {
            throw new CompletionException(unreadable);
        }
    }

    /** The arrays must hold {@link BlockConvolver#blockFrames}. */
    @Override
    public int read(float[][] sides) throws IOException {
        refill(current);
        try {
            current = coming.remove().join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof IOException unreadable) {
                throw unreadable;
            }
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed;
        }
        played = 0;
        System.arraycopy(current.dry()[0], 0, sides[0], 0, current.frames());
        System.arraycopy(current.dry()[1], 0, sides[1], 0, current.frames());
        return current.frames();
    }

    @Override
    public void process(float[] left, float[] right, int frames) {
        System.arraycopy(current.wet()[0], played, left, 0, frames);
        System.arraycopy(current.wet()[1], played, right, 0, frames);
        played += frames;
    }

    @Override
    public int latency() {
        return 0;
    }

    @Override
    public void reset() {
        throw new UnsupportedOperationException("The wet sound has been worked out already");
    }

    /** Returns once the input and the convolver are free again. */
    @Override
    public void close() {
        coming.forEach(block -> block.cancel(false));
        CompletableFuture.runAsync(thread::shutdown, thread).join();
    }
}
