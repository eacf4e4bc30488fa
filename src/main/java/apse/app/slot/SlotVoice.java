package apse.app.slot;

import static java.util.Objects.requireNonNull;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.dsp.Arena;
import apse.dsp.SlabPool;
import apse.effect.Convolution;
import apse.effect.LiveVoice;
import apse.effect.Voice;
import apse.effect.VoiceControls;
import apse.impulse.Shape;
import apse.impulse.WetTone;
import apse.impulse.tail.RoomFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The voice through which a slot is heard. The knobs reach it from whichever thread moves them, under the slot's lock,
 * and so never wait for a response. All else is for the rack's thread.
 */
final class SlotVoice {
    private static final List<Control> LIVE_CONTROLS = List.of(
            Control.LOW_CUT,
            Control.HIGH_CUT,
            Control.WIDTH,
            Control.PRE_DELAY,
            Control.PRE_DELAY_NOTE,
            Control.TEMPO,
            Control.DECAY_TIME,
            Control.BASS_DECAY,
            Control.TREBLE_DECAY,
            Control.MOTION,
            Control.MOTION_RATE,
            Control.DUCK);

    /** What the knobs of the room that plays stand at. While another is loading, the slot's patch is that one's. */
    private record Knobs(VoiceControls controls, Patch patch, int rate, int monitoring, double roomSeconds) {
        Knobs with(Patch next, int nextMonitoring, double nextRoomSeconds) {
            controls.set(settingOf(next, rate, nextMonitoring, nextRoomSeconds));
            return new Knobs(controls, next, rate, nextMonitoring, nextRoomSeconds);
        }
    }

    private final Slot slot;
    private final SlabPool pool;

    /** Voices that have been replaced, until their memory is free. */
    private final List<LiveVoice> ringing = new ArrayList<>();

    private @Nullable LiveVoice voice;
    private VoicePlan.@Nullable Built built;

    /** An exchange was broken off, so it is not known which response plays. */
    private boolean inDoubt;

    private long startedNanos;
    private @Nullable Knobs knobs;

    /** When the last of the responses that were replaced will have rung out. */
    private volatile long rungOutNanos = System.nanoTime();

    SlotVoice(Slot slot, SlabPool pool) {
        this.slot = slot;
        this.pool = pool;
        slot.onEdit(this::edited);
    }

    private static VoiceControls.Setting settingOf(Patch patch, int rate, int monitoring, double roomSeconds) {
        Shape shape = patch.recipe().shape();
        WetTone tone = WetTone.of(shape);
        return new VoiceControls.Setting(
                tone, Math.max(0, tone.delayFrames(rate) - monitoring), shape.tail(), roomSeconds, patch.effects());
    }

    private void edited(Patch before, Patch after) {
        if (knobs == null) {
            return;
        }
        Patch heard = knobs.patch();
        if (heard.equals(before)) {
            heard = after;
        } else {
            for (Control control : LIVE_CONTROLS) {
                heard = control.get(before) == control.get(after) ? heard : control.set(heard, control.get(after));
            }
        }
        knobs = knobs.with(heard, knobs.monitoring(), knobs.roomSeconds());
    }

    void setRoom(RoomFacts room) {
        synchronized (slot) {
            if (knobs != null) {
                knobs = knobs.with(
                        knobs.patch(), knobs.monitoring(), room.whyResting().isEmpty() ? room.ownSeconds() : 0);
            }
        }
    }

    @Nullable
    Voice voice() {
        return voice == null ? null : voice.voice();
    }

    boolean plays(VoicePlan plan) {
        return built != null && !inDoubt && built.plan().equals(plan);
    }

    /** Whether it plays this plan but for the width, which its output matrix can stand in for. */
    boolean standsInFor(VoicePlan plan) {
        return built != null
                && plays(plan.withWidth(built.plan().width()))
                && Convolution.canShow(built.plan().width(), plan.width());
    }

    boolean canExchangeFor(VoicePlan plan) {
        return built != null && plan.canFollow(built.plan());
    }

    boolean isExchanging() {
        return voice != null && voice.isExchanging();
    }

    /** Goes on under the ringing tail with another response. */
    void exchange(VoicePlan.Built next, double mostLoad) {
        letRing();
        inDoubt = true;
        requireNonNull(voice).exchange(next.convolution(), mostLoad);
        inDoubt = false;
        built = next;
    }

    /**
     * Starts a voice, which the chain has yet to be given. {@code anotherSound} leaves the old tail its tone; otherwise
     * only the engine changes, and both follow the knobs.
     */
    void start(VoicePlan.Built next, Patch patch, boolean anotherSound, int monitoring) {
        int rate = next.plan().response().rate();
        VoiceControls controls;
        synchronized (slot) {
            if (anotherSound || knobs == null) {
                knobs = new Knobs(new VoiceControls(settingOf(patch, rate, monitoring, 0)), patch, rate, monitoring, 0);
            }
            controls = knobs.controls();
        }
        retire();
        voice = new LiveVoice(controls, next.convolution(), new Arena(pool), rate);
        built = next;
        inDoubt = false;
        startedNanos = System.nanoTime();
    }

    /** Brings the knobs in line with a request that now plays, and with all edits since. */
    void follow(Slot.Request request, int monitoring) {
        synchronized (slot) {
            if (knobs != null) {
                Patch heard = slot.isSuperseded(request)
                        ? knobs.patch()
                        : slot.patch().get();
                knobs = knobs.with(heard, monitoring, knobs.roomSeconds());
            }
        }
    }

    /** Tells the slot what plays. */
    void publish() {
        if (voice == null || built == null) {
            slot.playing().set(Optional.empty());
        } else {
            double delay = (double) voice.controls().get().delayFrames()
                    / built.playing().rate();
            slot.playing().set(Optional.of(built.playing().started(startedNanos, delay)));
        }
    }

    /** The chain no longer plays this slot. */
    void stop() {
        retire();
        synchronized (slot) {
            knobs = null;
        }
    }

    /** The chain has been thrown away, with all its voices. */
    void forget() {
        stop();
        ringing.clear();
        rungOutNanos = System.nanoTime();
    }

    private void retire() {
        if (voice != null) {
            letRing();
            ringing.add(voice);
        }
        voice = null;
        built = null;
    }

    /** Gives the memory of all that has rung out back to the pool. */
    void reclaim() {
        ringing.removeIf(LiveVoice::reclaim);
        if (voice != null) {
            voice.reclaim();
        }
    }

    /** How long sound may go on after the input has stopped. For any thread. */
    double tailSeconds() {
        // In this order, as a response is counted among the earlier ones before it stops being the one that plays.
        double playing = playingSeconds();
        return Math.max(playing, (rungOutNanos - System.nanoTime()) / 1e9);
    }

    private double playingSeconds() {
        return slot.playing()
                .get()
                .map(playing -> playing.latency() + playing.played())
                .orElse(0.0);
    }

    private void letRing() {
        long end = System.nanoTime() + (long) (playingSeconds() * 1e9);
        if (end - rungOutNanos > 0) {
            rungOutNanos = end;
        }
    }
}
