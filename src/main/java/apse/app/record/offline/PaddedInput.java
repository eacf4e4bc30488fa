package apse.app.record.offline;

import java.io.IOException;
import java.util.Arrays;

/** A sound and then silence, in which its tail can ring. Every chunk but the last is full, and that ends in zeros. */
public final class PaddedInput implements Chunks {
    private static final int PIECE_FRAMES = 4096;

    private final Chunks sound;
    private final float[][] piece = new float[2][PIECE_FRAMES];
    private int pieceAt;
    private int pieceEnd;
    private boolean soundEnded;
    private long silenceLeft;

    public PaddedInput(Chunks sound, long silentFrames) {
        this.sound = sound;
        silenceLeft = silentFrames;
    }

    @Override
    public int read(float[][] sides) throws IOException {
        int wanted = sides[0].length;
        int filled = 0;
        while (filled < wanted && hasSound()) {
            int count = Math.min(wanted - filled, pieceEnd - pieceAt);
            System.arraycopy(piece[0], pieceAt, sides[0], filled, count);
            System.arraycopy(piece[1], pieceAt, sides[1], filled, count);
            pieceAt += count;
            filled += count;
        }
        Arrays.fill(sides[0], filled, wanted, 0);
        Arrays.fill(sides[1], filled, wanted, 0);
        int silence = (int) Math.min(wanted - filled, silenceLeft);
        silenceLeft -= silence;
        return filled + silence;
    }

    private boolean hasSound() throws IOException {
        if (pieceAt == pieceEnd && !soundEnded) {
            pieceAt = 0;
            pieceEnd = sound.read(piece);
            soundEnded = pieceEnd == 0;
        }
        return !soundEnded;
    }
}
