package apse.effect;

import apse.effect.freeze.Drone;
import apse.effect.freeze.DronePlayer;
import apse.effect.freeze.Ring;
import apse.effect.port.OutputTap;
import apse.effect.port.Probe;
import apse.effect.port.Recent;
import apse.effect.port.Source;
import apse.impulse.WetTone;
import apse.impulse.analysis.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The whole effect, as the window, {@code live} and {@code render} all run it:
 *
 * <pre>
 * source - input gain -+------------------- dry and output gain -------------------------+- limiter
 *                      +- send - slots A, B - wet and output gain - freeze, motion, duck -+
 * </pre>
 *
 * <p>One thread calls {@link #process}, which never allocates, locks or does I/O. The other methods are for any thread.
 */
public final class EffectChain {
    /** The share of a core that one voice may take; a hand-over runs two, and a busy machine is half again as slow. */
    public static final double MOST_LOAD = 0.2;

    /** The same while both slots play, when a hand-over may run four. */
    public static final double MOST_LOAD_COMPARING = 0.12;

    /** How far back {@link #recentInput} reaches. */
    private static final double INPUT_SECONDS = 8;

    private static final double SMOOTHING_SECONDS = 0.02;

    private final int rate;
    private final Controls controls;
    private final Meters meters;
    private final WetPath wetPath;
    private final Recent recentInput;
    private final Recent recentWet;
    private final DronePlayer freezePlayer;
    private final Motion motion;
    private final Duck duck;
    private final Delay dryDelay;
    private final Limiter limiter;
    private final StereoBlock main = new StereoBlock();
    private final StereoBlock wet = new StereoBlock();
    private final StereoBlock probed = new StereoBlock();
    private final Ramp inputGain = new Ramp(1);
    private final Ramp sendGain = new Ramp(1);
    private final Ramp dryGain = new Ramp(1);
    private final Ramp effectGain = new Ramp(1);
    private final Ramp probeGain = new Ramp(1);
    private volatile Source wantedSource = Source.INPUT;
    private Source source = Source.INPUT;
    private @Nullable Probe probe;
    private @Nullable VoiceControls heardKnobs;
    private Ring ring = Ring.even(1);
    private int panicsSeen;
    private int tailClearsSeen;
    private int holdsSeen;

    /** Zero for the first block, so that a chain starts at its settings and does not glide there. */
    private int smoothingFrames;

    /** A chain for playing live: the dry sound is never delayed. */
    public EffectChain(int rate, Controls controls, Meters meters) {
        this(rate, controls, meters, 0);
    }

    /** A chain whose dry sound waits {@code dryDelayFrames} for an engine with that latency. */
    public EffectChain(int rate, Controls controls, Meters meters, int dryDelayFrames) {
        this.rate = rate;
        this.controls = controls;
        this.meters = meters;
        wetPath = new WetPath(rate, meters);
        recentInput = new Recent(INPUT_SECONDS, rate);
        recentWet = new Recent(Drone.WET_SECONDS, rate);
        freezePlayer = new DronePlayer(rate);
        motion = new Motion(rate);
        duck = new Duck(rate);
        dryDelay = new Delay(dryDelayFrames);
        limiter = new Limiter(rate);
        panicsSeen = controls.panics.get();
        tailClearsSeen = controls.tailClears.get();
        holdsSeen = controls.holds.get();
    }

    public int rate() {
        return rate;
    }

    /** Hands over to these voices; one that already plays is left alone. The newest offer wins. */
    public void play(Voice a, @Nullable Voice b) {
        wetPath.offer(a, b);
    }

    public void setSource(Source next) {
        wantedSource = next;
    }

    /** A copy of the last seconds that were played into the effect. */
    public float[][] recentInput() {
        return recentInput.last(INPUT_SECONDS);
    }

    /** Makes what is ringing now endless, for {@link Controls#setFrozen}. Takes some milliseconds. */
    public Drone freeze() {
        return freeze(new SampleBuffer(), new SampleBuffer());
    }

    /** The same, with its large arrays in buffers that can be used again. */
    public Drone freeze(SampleBuffer input, SampleBuffer spectrum) {
        return Drone.of(recentWet.last(Drone.WET_SECONDS), recentInput.last(INPUT_SECONDS, input), rate, spectrum);
    }

    /** Replaces the first {@code frames} samples of the input with the output. */
    public void process(float[] left, float[] right, int frames) {
        long start = System.nanoTime();
        for (int at = 0; at < frames; at += StereoBlock.CAPACITY) {
            int count = Math.min(StereoBlock.CAPACITY, frames - at);
            System.arraycopy(left, at, main.left, 0, count);
            System.arraycopy(right, at, main.right, 0, count);
            processBlock(count);
            System.arraycopy(main.left, 0, left, at, count);
            System.arraycopy(main.right, 0, right, at, count);
        }
        meters.total().add(System.nanoTime() - start, frames, rate);
    }

    private void processBlock(int frames) {
        int glide = smoothingFrames;
        smoothingFrames = (int) (SMOOTHING_SECONDS * rate);
        followRouting(glide);
        followLevels(glide);
        main.clean(frames);
        if (probe != null) {
            probed.copy(main, frames);
            meters.input().add(probed, frames);
        }

        source.fill(main.left, main.right, frames);
        inputGain.scale(main, frames);
        meters.input().add(main, frames);

        recentInput.write(main.left, main.right, frames);
        wet.copy(main, frames);
        sendGain.scale(wet, frames);
        wetPath.process(wet, frames);
        wet.clean(frames);
        recentWet.write(wet.left, wet.right, frames);
        freezePlayer.addTo(wet.left, wet.right, frames, ring);
        motion.process(wet, frames);

        dryDelay.process(main, frames);
        duck.process(main, wet, frames);
        dryGain.scale(main, frames);
        main.add(wet, frames);
        effectGain.scale(main, frames);

        if (probe != null) {
            probe.process(probed.left, probed.right, frames);
            probeGain.scale(probed, frames);
            main.add(probed, frames);
        }
        float peak = meters.output().add(main, frames);
        if (controls.limited) {
            limiter.process(main, frames, peak);
        }
        OutputTap tap = controls.tap;
        if (tap != null) {
            tap.write(main.left, main.right, frames);
        }
    }

    /** Lets a frozen sound follow the voice that is heard, and returns the motion and duck that go with it. */
    private WetEffects followHeardVoice(Monitor monitor) {
        Voice voice = wetPath.heard();
        VoiceControls knobs = voice == null ? null : voice.reverberator().controls();
        freezePlayer.followTone(
                voice == null ? WetTone.NEUTRAL : voice.reverberator().tone(), knobs != heardKnobs);
        heardKnobs = knobs;
        Ring own = voice == null ? null : voice.reverberator().ring();
        Ring chosen = controls.ring;
        ring = chosen != null ? chosen : own != null ? own : ring;
        if (knobs != null) {
            return knobs.get().effects();
        }
        return monitor.signal() == Monitor.Signal.B ? controls.effectsB : controls.effectsA;
    }

    /** The source and the probe are swapped only while what they feed has faded to silence. */
    private void followRouting(int glide) {
        Source nextSource = wantedSource;
        if (glide == 0 || inputGain.isSilent()) {
            source = nextSource;
        }
        Probe nextProbe = controls.probe;
        if (effectGain.isSilent() && (probe == null || probeGain.isSilent())) {
            probe = nextProbe;
            probeGain.jump(1);
        }
        boolean probing = probe != null || nextProbe != null;
        probeGain.follow(probe == nextProbe ? 1 : 0, glide);
        double trim = source == Source.INPUT ? controls.inputTrim : 1;
        inputGain.follow(probing || source != nextSource ? 0 : trim * controls.inputGain, glide);
        effectGain.follow(probing ? 0 : controls.masterGain, glide);
    }

    private void followLevels(int glide) {
        // A preset sets its hold, its gains and its voice in that order. Read the other way round, none comes too late.
        wetPath.lookForOffer();
        Monitor monitor = controls.monitor;
        boolean difference = monitor.signal() == Monitor.Signal.DIFFERENCE;
        boolean bypassed = controls.bypassed;
        double dry = bypassed ? 1 : controls.dryGain;
        double wetGain = difference ? 1 : controls.wetGain;
        double output = controls.outputGain;
        int holds = controls.holds.get();
        boolean changingPreset = holds != holdsSeen;
        if (changingPreset) {
            holdsSeen = holds;
            wetPath.holdLevels();
        }
        sendGain.follow(bypassed ? 0 : 1, glide);
        dryGain.follow(difference || controls.dryMuted || controls.withoutDry ? 0 : dry * output, glide);
        wetPath.follow(monitor, wetGain, output, glide);

        int panics = controls.panics.get();
        if (panics != panicsSeen) {
            panicsSeen = panics;
            wetPath.panic();
            freezePlayer.panic();
        }
        int tailClears = controls.tailClears.get();
        if (tailClears != tailClearsSeen) {
            tailClearsSeen = tailClears;
            wetPath.panic();
        }
        freezePlayer.followLevel(wetGain, output, wetPath.highestGain(), changingPreset || wetPath.isHoldingLevels());
        freezePlayer.follow(controls.frozen);
        WetEffects effects = followHeardVoice(monitor);
        motion.follow(effects, glide);
        duck.follow(bypassed ? 0 : effects.duck(), glide);
    }
}
