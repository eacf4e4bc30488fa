package apse.app.slot;

import apse.app.state.Control;
import apse.dsp.Arena;
import apse.dsp.Decibels;
import apse.dsp.SlabPool;
import apse.effect.Convolution;
import apse.engine.Capacity;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.impulse.FrequencyResponse;
import apse.impulse.ShapedResponse;
import apse.impulse.WetTone;
import apse.impulse.Workbench;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How one slot is to be played on this machine. Equal plans give the same sound, so nothing need be built anew.
 *
 * @param advance what direct monitoring takes off the response, beyond the pre-delay
 * @param played the frames after that, or as many of them as the engine can keep up with
 * @param alignedTo the other slot's engine, if this one is delayed to line up with it
 * @param padding the frames of that delay
 * @param levelled whether the energy that a cut takes away is made up for
 * @param width what is built into a stereo response
 */
record VoicePlan(
        ShapedResponse response,
        int advance,
        EngineSpec engine,
        int played,
        Engine limitedBy,
        @Nullable EngineSpec alignedTo,
        int padding,
        boolean levelled,
        double width) {

    /** A cut response is raised to the level of the whole by no more than this. */
    private static final double MOST_MAKE_UP_DB = 12;

    /** With less than this share of its energy left, a response counts as lost to direct monitoring. */
    private static final double LEAST_LEFT = 0.1;

    /** A plan carried out. {@code playing} leaves the pre-delay out. A room that plays alone needs no {@code spectrum}. */
    record Built(
            VoicePlan plan,
            Convolution convolution,
            Playing playing,
            @Nullable FrequencyResponse spectrum) {}

    /** @param monitoring the frames by which direct monitoring plays the wet sound early */
    static VoicePlan of(Loaded loaded, int monitoring, double mostLoad) {
        return of(loaded, loaded.patch().engine(), monitoring, mostLoad);
    }

    /**
     * This plan for the first room, and then one for the second if there is one. That always has the zero-latency
     * engine, so that it adds no delay in series. Beside the first, it waits for it.
     */
    List<VoicePlan> withSecond(Loaded loaded, int monitoring, double mostLoad) {
        Loaded second = loaded.second();
        if (second == null) {
            return List.of(this);
        }
        boolean inSeries = Control.IN_SERIES.get(loaded.patch()) != 0;
        VoicePlan plan = of(second, EngineSpec.of(Engine.NON_UNIFORM), inSeries ? 0 : monitoring, mostLoad);
        return List.of(this, inSeries ? plan : plan.delayedBy(estimate().latency() + padding));
    }

    private VoicePlan delayedBy(int frames) {
        return new VoicePlan(response, advance, engine, played, limitedBy, alignedTo, frames, levelled, width);
    }

    private static VoicePlan of(Loaded loaded, EngineSpec engine, int monitoring, double mostLoad) {
        ShapedResponse response = loaded.response();
        WetTone tone = Loaded.toneOf(loaded.patch());
        int advance = Math.max(0, monitoring - tone.delayFrames(response.rate()));
        int whole = Math.max(1, response.frames() - advance);
        int played = Capacity.playableLength(engine, whole, pathsOf(response), response.rate(), mostLoad);
        double width = response.channels() == 2 ? tone.width() : 1;
        return new VoicePlan(response, advance, engine, played, engine.engine(), null, 0, false, width);
    }

    private static int pathsOf(ShapedResponse response) {
        return Math.max(2, response.channels());
    }

    /** For two slots that hold the same sound: both play the shorter part, so that correct engines cancel. */
    VoicePlan cutLike(VoicePlan other) {
        return other.played < played
                ? new VoicePlan(
                        response, advance, engine, other.played, other.limitedBy, alignedTo, padding, levelled, width)
                : this;
    }

    VoicePlan alignedWith(VoicePlan other) {
        int missing = other.estimate().latency() - estimate().latency();
        return missing > 0
                ? new VoicePlan(response, advance, engine, played, limitedBy, other.engine, missing, levelled, width)
                : this;
    }

    /** Makes up for the energy that a cut takes away, as the louder of two sounds wins any comparison. */
    VoicePlan withLevelMadeUp() {
        return new VoicePlan(response, advance, engine, played, limitedBy, alignedTo, padding, played < whole(), width);
    }

    VoicePlan withWidth(double next) {
        return new VoicePlan(response, advance, engine, played, limitedBy, alignedTo, padding, levelled, next);
    }

    /** Whether it can go on with the other's tail. Another engine is heard at another time, so it starts afresh. */
    boolean canFollow(VoicePlan other) {
        return engine.equals(other.engine) && Objects.equals(alignedTo, other.alignedTo);
    }

    /** The memory that it takes to play, with the input that it remembers. */
    long bytes() {
        return estimate().bytes() + 2L * Float.BYTES * played;
    }

    private int whole() {
        return Math.max(1, response.frames() - advance);
    }

    private Capacity.Estimate estimate() {
        return Capacity.estimate(engine, played, pathsOf(response), response.rate());
    }

    /** Builds all the rooms of one voice, or none. */
    static List<Built> buildAll(List<VoicePlan> plans, Workbench workbench, SlabPool pool) {
        List<Built> built = new ArrayList<>();
        try {
            plans.forEach(plan -> built.add(plan.build(workbench, pool, plans.size() > 1)));
            return built;
        } catch (RuntimeException | Error failure) {
            release(built);
            throw failure;
        }
    }

    static void release(List<Built> unplayed) {
        unplayed.forEach(built -> built.convolution().release());
    }

    Built build(Workbench workbench, SlabPool pool, boolean oneOfTwo) {
        return workbench.withSamples(response, samples -> {
            double unadvanced = advance > 0 ? energy(samples) : 0;
            Edits.advance(samples, advance, response.rate());
            double energy = advance > 0 || levelled ? energy(samples) : 0;
            if (played < whole()) {
                samples.resize(played);
                for (float[] channel : samples.channels()) {
                    Capacity.fadeEnd(channel, played);
                }
            }
            double gain = levelled ? Math.sqrt(energy / Math.max(Double.MIN_NORMAL, energy(samples))) : 1;
            Capacity.Estimate estimate = estimate();
            Convolution.Setup setup = new Convolution.Setup(
                    engine, padding, Math.min(gain, Decibels.toGain(MOST_MAKE_UP_DB)), estimate.load(), width);
            FrequencyResponse spectrum = oneOfTwo ? new FrequencyResponse(samples, response.rate()) : null;
            Convolution convolution = new Convolution(
                    samples, response.rate(), response.recipe(), response.levelMatch(), setup, new Arena(pool));
            return new Built(this, convolution, describe(estimate, energy < LEAST_LEFT * unadvanced), spectrum);
        });
    }

    private static double energy(SampleBuffer samples) {
        return Samples.energy(samples.channels(), 0, samples.frames());
    }

    private Playing describe(Capacity.Estimate estimate, boolean lostToMonitoring) {
        int rate = response.rate();
        Map<Engine, Playing.Cost> costs = new EnumMap<>(Engine.class);
        for (Engine other : Engine.values()) {
            Capacity.Estimate cost =
                    Capacity.estimate(new EngineSpec(other, engine.partition()), whole(), pathsOf(response), rate);
            costs.put(other, new Playing.Cost((double) cost.latency() / rate, cost.load()));
        }
        return new Playing(
                engine,
                rate,
                (double) (estimate.latency() + padding) / rate,
                (double) played / rate,
                (double) whole() / rate,
                limitedBy,
                lostToMonitoring,
                estimate.partitions(),
                costs,
                0);
    }
}
