package apse.app.slot;

import apse.dsp.Decibels;
import apse.effect.Voice;
import apse.engine.Capacity;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.impulse.ImpulseResponse;
import java.util.EnumMap;
import java.util.Map;

/**
 * How one slot is to be played on this machine.
 *
 * @param played the whole response, or as much of its start as the engine can keep up with
 * @param padding frames of delay that line the engine up with the other slot's
 */
record VoicePlan(Prepared prepared, int advance, Taps whole, Taps played, Engine limitedBy, int padding, double gain) {
    /** A cut response is raised to the level of the whole by no more than this. */
    private static final double MOST_MAKE_UP_DB = 12;

    /** With less than this share of its energy left, a response counts as lost to direct monitoring. */
    private static final double LEAST_LEFT = 0.1;

    /** Equal for two plans that give the same sound by the same engine, so that the voice need not be rebuilt. */
    record Key(ImpulseResponse impulse, int advance, EngineSpec engine, int length, int padding, double gain) {}

    static VoicePlan of(Prepared prepared, int advance, double mostLoad) {
        ImpulseResponse impulse = prepared.impulse();
        Taps whole = (advance == 0 ? impulse : impulse.advancedBy(advance)).taps();
        Taps played = Capacity.playable(prepared.patch().engine(), whole, impulse.rate(), mostLoad);
        return new VoicePlan(
                prepared, advance, whole, played, prepared.patch().engine().engine(), 0, 1);
    }

    /** If both slots hold the same sound, both play the shorter part, so that correct engines cancel. */
    VoicePlan cutLike(VoicePlan other) {
        return prepared.patch().soundsLike(other.prepared.patch()) && other.played.length() < played.length()
                ? new VoicePlan(prepared, advance, whole, other.played, other.limitedBy, padding, gain)
                : this;
    }

    VoicePlan alignedWith(VoicePlan other) {
        int missing = Math.max(0, other.engine().latency(other.played) - engine().latency(played));
        return new VoicePlan(prepared, advance, whole, played, limitedBy, missing, gain);
    }

    /** Makes up for the energy that a cut takes away, as the louder of two sounds wins any comparison. */
    VoicePlan levelled() {
        if (played.length() == whole.length()) {
            return this;
        }
        double ratio = Math.sqrt(energy(whole) / Math.max(Double.MIN_NORMAL, energy(played)));
        return new VoicePlan(
                prepared,
                advance,
                whole,
                played,
                limitedBy,
                padding,
                Math.min(ratio, Decibels.toGain(MOST_MAKE_UP_DB)));
    }

    private static double energy(Taps taps) {
        double sum = 0;
        for (Taps.Path path : taps.paths()) {
            for (float sample : path.samples()) {
                sum += (double) sample * sample;
            }
        }
        return sum;
    }

    Key key() {
        return new Key(prepared.impulse(), advance, engine(), played.length(), padding, gain);
    }

    Voice build() {
        return new Voice(
                engine(),
                played,
                padding,
                gain,
                Capacity.load(engine(), played, prepared.impulse().rate()));
    }

    Playing describe(Voice voice) {
        int rate = prepared.impulse().rate();
        Map<Engine, Playing.Cost> costs = new EnumMap<>(Engine.class);
        for (Engine other : Engine.values()) {
            EngineSpec spec = prepared.patch().withEngine(other).engine();
            costs.put(other, new Playing.Cost((double) spec.latency(whole) / rate, Capacity.load(spec, whole, rate)));
        }
        return new Playing(
                engine(),
                rate,
                (double) voice.latency() / rate,
                (double) played.length() / rate,
                (double) whole.length() / rate,
                limitedBy,
                advance > 0
                        && energy(whole)
                                < LEAST_LEFT * energy(prepared.impulse().taps()),
                engine().partitions(played),
                costs,
                System.nanoTime());
    }

    private EngineSpec engine() {
        return prepared.patch().engine();
    }
}
