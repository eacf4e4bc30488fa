package apse.app.slot;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.effect.RoomSetting;
import apse.effect.VoiceControls;
import apse.impulse.FrequencyResponse;
import apse.impulse.RoomPairing;
import apse.impulse.WetTone;
import java.util.List;

/**
 * What the knobs of the sound that plays stand at. While another is loading, the slot's patch is that one's.
 *
 * @param firstSeconds the first room's own decay time, as in {@link RoomSetting}
 */
record Knobs(Patch patch, int rate, int monitoring, double firstSeconds, double secondSeconds, RoomPairing pairing) {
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
            Control.DUCK,
            Control.SHIMMER,
            Control.SHIMMER_INTERVAL,
            Control.BLEND);

    static Knobs of(Patch patch, int rate, int monitoring) {
        return new Knobs(patch, rate, monitoring, 0, 0, RoomPairing.UNRELATED);
    }

    Knobs with(Patch next, int nextMonitoring) {
        return new Knobs(next, rate, nextMonitoring, firstSeconds, secondSeconds, pairing);
    }

    Knobs with(RoomPairing next) {
        return new Knobs(patch, rate, monitoring, firstSeconds, secondSeconds, next);
    }

    Knobs withOwnSeconds(Room room, double seconds) {
        boolean first = room == Room.FIRST;
        return new Knobs(
                patch, rate, monitoring, first ? seconds : firstSeconds, first ? secondSeconds : seconds, pairing);
    }

    /** With the moves of an edit, which may be one of a sound that has yet to arrive. */
    Knobs edited(Patch before, Patch after) {
        if (patch.equals(before)) {
            return with(after, monitoring);
        }
        Patch heard = patch;
        for (Room room : patch.rooms()) {
            for (Control control : LIVE_CONTROLS) {
                double value = control.get(after.seenFrom(room));
                if (value != control.get(before.seenFrom(room))) {
                    heard = heard.changed(room, seen -> control.set(seen, value));
                }
            }
        }
        return with(heard, monitoring);
    }

    VoiceControls.Setting setting() {
        RoomSetting first = settingOf(Room.FIRST);
        return new VoiceControls.Setting(
                first,
                patch.second() == null ? first : settingOf(Room.SECOND),
                isInSeries(),
                Control.BLEND.get(patch) / 100,
                pairing,
                patch.effects());
    }

    RoomSetting settingOf(Room room) {
        Patch seen = patch.seenFrom(room);
        WetTone tone = Loaded.toneOf(seen);
        int early = room == Room.SECOND && isInSeries() ? 0 : monitoring;
        return new RoomSetting(
                tone,
                Math.max(0, tone.delayFrames(rate) - early),
                seen.recipe().shape().tail(),
                room == Room.FIRST ? firstSeconds : secondSeconds);
    }

    private boolean isInSeries() {
        return Control.IN_SERIES.get(patch) != 0;
    }

    /** How these rooms go together behind the present tones. It takes a millisecond, so not under a lock. */
    RoomPairing pairingOf(List<VoicePlan.Built> rooms) {
        FrequencyResponse one = rooms.get(0).spectrum();
        FrequencyResponse other = rooms.get(rooms.size() - 1).spectrum();
        if (one == null || other == null) {
            return RoomPairing.UNRELATED;
        }
        RoomSetting first = settingOf(Room.FIRST);
        RoomSetting second = settingOf(Room.SECOND);
        return one.pairedWith(other, first.tone(), first.delayFrames(), second.tone(), second.delayFrames());
    }

    /** How long these rooms ring after a sound, without the shimmer's further rounds. */
    double ringSeconds(List<VoicePlan.Built> rooms) {
        double seconds = 0;
        for (int index = 0; index < rooms.size(); index++) {
            Playing playing = rooms.get(index).playing();
            double ofRoom = playing.latency()
                    + playing.played()
                    + (double) settingOf(Room.values()[index]).delayFrames() / rate;
            seconds = isInSeries() ? seconds + ofRoom : Math.max(seconds, ofRoom);
        }
        return seconds;
    }
}
