package apse.effect;

import apse.dsp.Arena;
import apse.dsp.SlabPool;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The tail of a voice that gets no more input, rendered ahead of time. As plain sound it takes a fifth of its engine's
 * memory and none of its processor time, so a one-minute tail can ring on under the next songs.
 *
 * <p>The audio thread plays the voice at double speed until it is half a second ahead. From there one other thread can
 * {@linkplain #renderMore render the rest}. The two take turns at the voice and never wait for each other: if the other
 * thread stays away, the audio thread goes on alone. That other thread must also be the one that reclaims the rooms.
 */
public final class BouncedTail {
    /** For how long the other thread may be held up during its first turns without leaving a gap. */
    private static final double LEAD_SECONDS = 0.5;

    /** Just fills a slab of the pool. */
    private static final int SECTION_FRAMES = 45 << 14;

    /** Some milliseconds of work, after which the caller can see to more urgent things. */
    private static final int BLOCKS_PER_CALL = 64;

    /** A stretch of the tail. The last one is a ring, so that the audio thread never needs another. */
    private static final class Section {
        final Arena arena;
        final InputRing sound;
        volatile @Nullable Section next;

        Section(SlabPool pool) {
            arena = new Arena(pool);
            sound = new InputRing(arena, SECTION_FRAMES);
        }
    }

    private final Voice voice;
    private final SlabPool pool;
    private final int lead;
    private final Player player;

    // For the thread whose turn it is.
    private final AtomicBoolean rendering = new AtomicBoolean();
    private final StereoBlock block = new StereoBlock();
    private volatile @Nullable Reverberator source;
    private Section writing;

    private volatile long rendered;
    private volatile long played;
    private volatile boolean whole;

    /** The first whose memory has not been given back. */
    private Section oldest;

    /** Begins when the voice's send has closed. The knobs no longer reach it. */
    public BouncedTail(Voice voice, SlabPool pool, int rate) {
        this.voice = voice;
        this.pool = pool;
        lead = (int) (LEAD_SECONDS * rate);
        writing = new Section(pool);
        oldest = writing;
        player = new Player(writing);
        voice.bounceTo(this);
    }

    /** For the audio thread. Returns what plays in the place of {@code live} from now on. */
    Reverberator takeOver(Reverberator live) {
        source = live;
        player.latency = live.latency();
        player.buildUpFrames = live.buildUpFrames();
        player.load = 2 * live.load();
        return player;
    }

    /** Whether it still needs the voice's engines. */
    public boolean isUnderWay() {
        return !whole && !voice.isFinished();
    }

    /** Renders a second or so, and returns whether it did. It cannot until the audio thread is far enough ahead. */
    public boolean renderMore() {
        int blocks = 0;
        while (blocks < BLOCKS_PER_CALL && isUnderWay() && rendered - played >= lead - StereoBlock.CAPACITY) {
            if (!rendering.compareAndSet(false, true)) {
                break;
            }
            try {
                if (rendered - Math.max(played, writing.sound.start()) > SECTION_FRAMES - StereoBlock.CAPACITY) {
                    Section fresh = new Section(pool);
                    fresh.sound.span(rendered, rendered);
                    writing.next = fresh;
                    writing = fresh;
                }
                render(StereoBlock.CAPACITY);
            } finally {
                rendering.set(false);
            }
            blocks++;
        }
        return blocks > 0;
    }

    private void render(int frames) {
        Reverberator live = source;
        if (live == null) {
            return;
        }
        block.clear(frames);
        live.process(block, frames, true);
        writing.sound.append(block, frames);
        rendered = writing.sound.end();
        if (live.hasRungOut(rendered)) {
            source = null;
            whole = true;
            live.finish();
        }
    }

    /** The memory that it holds. */
    public long bytes() {
        long bytes = 0;
        for (Section section = oldest; section != null; section = section.next) {
            bytes += section.arena.bytes();
        }
        return bytes;
    }

    /** Gives back the memory of what has been played. Returns whether that is all of it. */
    public boolean reclaim() {
        boolean all = voice.isFinished();
        for (Section next = oldest.next; next != null && (all || played > oldest.sound.end()); next = oldest.next) {
            oldest.arena.release();
            oldest = next;
        }
        if (all) {
            oldest.arena.release();
        }
        return all;
    }

    private final class Player implements Reverberator {
        private final StereoBlock rest = new StereoBlock();
        private Section reading;
        private int latency;
        private int buildUpFrames;
        private double load;

        Player(Section first) {
            reading = first;
        }

        @Override
        public void process(StereoBlock out, int frames, boolean sendClosed) {
            if (!whole && rendered - played < lead && rendering.compareAndSet(false, true)) {
                render(frames);
                render(frames);
                rendering.set(false);
            }
            long until = Math.min(rendered, played + frames);
            int count = (int) (until - played);
            out.clear(frames);
            reading.sound.read(played, out.left, out.right, count);
            Section next = reading.next;
            if (next != null && until > reading.sound.end()) {
                reading = next;
                next.sound.read(played, rest.left, rest.right, count);
                out.add(rest, count);
            }
            played = until;
        }

        /** Only the voice that has the send is ever reset. */
        @Override
        public void reset() {}

        @Override
        public int latency() {
            return latency;
        }

        @Override
        public double load() {
            return whole ? 0 : load;
        }

        @Override
        public int buildUpFrames() {
            return buildUpFrames;
        }

        @Override
        public boolean hasRungOut(long framesSinceSend) {
            return whole && played == rendered;
        }

        @Override
        public void finish() {
            Reverberator live = source;
            if (live != null) {
                live.finish();
            }
        }
    }
}
