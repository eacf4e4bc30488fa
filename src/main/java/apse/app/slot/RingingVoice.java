package apse.app.slot;

import apse.dsp.SlabPool;
import apse.effect.BouncedTail;
import apse.effect.LiveRoom;
import apse.effect.Voice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A voice that has been replaced, from then until its memory is free. For the rack's thread. */
final class RingingVoice {
    /** About a room of twelve seconds. A smaller one has rung out before a bounce has saved much. */
    private static final long LEAST_BOUNCED_BYTES = 40L << 20;

    /** A bounce begins at double speed, which a heavy engine cannot afford. */
    private static final double MOST_BOUNCED_LOAD = 0.1;

    private final Voice voice;
    private final List<LiveRoom> rooms;
    private final int rate;
    private @Nullable BouncedTail bounce;

    RingingVoice(Voice voice, List<LiveRoom> rooms, int rate) {
        this.voice = voice;
        this.rooms = new ArrayList<>(rooms);
        this.rate = rate;
    }

    /** For a voice that no longer follows the knobs. */
    void bounceIfLarge(SlabPool pool) {
        if (bounce == null
                && bytes() >= LEAST_BOUNCED_BYTES
                && rooms.stream().mapToDouble(LiveRoom::load).sum() <= MOST_BOUNCED_LOAD) {
            bounce = new BouncedTail(voice, pool, rate);
        }
    }

    Optional<BouncedTail> bounce() {
        return Optional.ofNullable(bounce);
    }

    long bytes() {
        return rooms.stream().mapToLong(LiveRoom::bytes).sum() + (bounce == null ? 0 : bounce.bytes());
    }

    /** Gives back what is no longer played, and returns whether that is all. */
    boolean reclaim() {
        rooms.removeIf(LiveRoom::reclaim);
        return (bounce == null || bounce.reclaim()) && rooms.isEmpty();
    }
}
