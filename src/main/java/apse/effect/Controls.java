package apse.effect;

import apse.dsp.Decibels;
import apse.effect.freeze.Drone;
import apse.effect.freeze.Ring;
import apse.effect.port.OutputTap;
import apse.effect.port.Probe;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The settings of a chain. Any thread writes them; the audio thread reads them once a block and moves there smoothly. */
public final class Controls {
    volatile double inputGain = 1;
    volatile double outputGain = 1;
    volatile double inputTrim = 1;
    volatile double masterGain = 1;
    volatile double dryGain = 0;
    volatile double wetGain = 1;
    volatile boolean bypassed;
    volatile boolean dryMuted;
    volatile boolean withoutDry;
    volatile boolean limited = true;
    volatile Monitor monitor = Monitor.SLOT_A;
    volatile @Nullable Probe probe;
    volatile @Nullable OutputTap tap;
    volatile WetEffects effectsA = WetEffects.NONE;
    volatile WetEffects effectsB = WetEffects.NONE;
    volatile @Nullable Drone frozen;
    volatile @Nullable Ring ring;
    final AtomicInteger panics = new AtomicInteger();
    final AtomicInteger tailClears = new AtomicInteger();
    final AtomicInteger holds = new AtomicInteger();

    /** 0 is the untouched input and 100 the wet sound alone. Equal power between, as a room and its source add so. */
    public void setMix(double wetPercent) {
        wetGain = Math.sin(wetPercent / 100 * Math.PI / 2);
        dryGain = Math.sin((100 - wetPercent) / 100 * Math.PI / 2);
    }

    public void setInputGain(double decibels) {
        inputGain = Decibels.toGain(decibels);
    }

    public void setOutputGain(double decibels) {
        outputGain = Decibels.toGain(decibels);
    }

    /** On top of the input gain, for the device's input alone. */
    public void setInputTrim(double decibels) {
        inputTrim = Decibels.toGain(decibels);
    }

    /** Scales all that is heard, ahead of the limiter: held tails and frozen sound too. */
    public void setMasterLevel(double decibels) {
        masterGain = Decibels.toGain(decibels);
    }

    /** For a mixer's send: no dry sound leaves, not even in bypass. */
    public void setWithoutDry(boolean withoutDry) {
        this.withoutDry = withoutDry;
    }

    /** Bypassed, the dry sound passes at full level and the tail rings out. */
    public void setBypassed(boolean bypassed) {
        this.bypassed = bypassed;
    }

    public void setDryMuted(boolean dryMuted) {
        this.dryMuted = dryMuted;
    }

    public void setLimited(boolean limited) {
        this.limited = limited;
    }

    public void setMonitor(Monitor monitor) {
        this.monitor = monitor;
    }

    /** While a probe is set the effect is muted, and the probe has the device's input and output to itself. */
    public void setProbe(@Nullable Probe probe) {
        this.probe = probe;
    }

    public void setTap(@Nullable OutputTap tap) {
        this.tap = tap;
    }

    /** Call before the levels and the voice of another preset: what rings now then keeps the level that it has. */
    public void holdTailLevels() {
        holds.incrementAndGet();
    }

    /** Those of the slot that is heard are used, unless its voice has {@link VoiceControls}. */
    public void setEffects(WetEffects slotA, WetEffects slotB) {
        effectsA = slotA;
        effectsB = slotB;
    }

    /** Holds what {@link EffectChain#freeze} has made, in place of any earlier one; null lets it die away. */
    public void setFrozen(@Nullable Drone sound) {
        frozen = sound;
    }

    /** Lets a frozen sound swell and die away in this room, and not in that of the voice that is heard. */
    public void setRing(Ring ring) {
        this.ring = ring;
    }

    /** Clears every tail, but lets a frozen sound go on. */
    public void clearTails() {
        tailClears.incrementAndGet();
    }

    /** Clears every tail, and ends a freeze. */
    public void panic() {
        frozen = null;
        panics.incrementAndGet();
    }
}
