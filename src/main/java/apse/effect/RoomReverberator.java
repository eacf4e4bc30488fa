package apse.effect;

import apse.dsp.Arena;
import apse.effect.freeze.Ring;
import apse.impulse.WetTone;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The audio thread's half of a {@link LiveRoom}:
 *
 * <pre>
 * pre-delay - the current convolution, and those that only ring out - low cut - high cut
 * </pre>
 *
 * <p>A new convolution comes in by an {@link Exchange}.
 */
final class RoomReverberator {
    /**
     * @param carried those whose sound {@code next} goes on with, and whose output fades over to it. If there are none,
     *     the input fades over, and the current one rings out
     * @param resets the count of {@link #resets} before their history was read
     */
    record Exchange(Convolution next, Convolution[] carried, int resets) {}

    /** Beside the current one. */
    static final int MOST_RINGING = 3;

    /** Time enough for the longest response to be primed on a crowded machine. */
    private static final double INPUT_SECONDS = 4;

    static final double GLIDE_SECONDS = 0.02;

    /** Both outputs are compared for this long, to choose the law of the fade. */
    private static final double COMPARE_SECONDS = 0.005;

    private static final double FADE_SECONDS = 0.025;

    /** The longest that the low cut rings. */
    private static final double FILTER_SECONDS = 0.15;

    /** What the convolutions are given, for a new one to catch up on. */
    final InputRing input;

    final AtomicReference<@Nullable Exchange> offered = new AtomicReference<>();
    final AtomicInteger resets = new AtomicInteger();
    volatile boolean exchanging;
    volatile boolean finished;

    private final PreDelay preDelay;
    private final CutFilter lowCut;
    private final CutFilter highCut;
    private final int glideFrames;
    private final int compareFrames;
    private final int fadeFrames;
    private final int filterFrames;
    private final List<Convolution> sounding = new ArrayList<>(MOST_RINGING + 2);
    private final Crossfade crossfade = new Crossfade();
    private final StereoBlock scratch = new StereoBlock();
    private final StereoBlock staying = new StereoBlock();
    private final StereoBlock leaving = new StereoBlock();
    private Convolution current;
    private @Nullable Exchange exchange;
    private int exchangeFrames;
    private @Nullable WetTone tone;

    RoomReverberator(Convolution first, RoomSetting setting, Arena arena, int rate) {
        current = first;
        sounding.add(first);
        input = new InputRing(arena, (long) (INPUT_SECONDS * rate));
        preDelay = new PreDelay(arena, rate, setting.delayFrames());
        lowCut = CutFilter.lowCut(rate);
        highCut = CutFilter.highCut(rate);
        glideFrames = (int) (GLIDE_SECONDS * rate);
        compareFrames = (int) (COMPARE_SECONDS * rate);
        fadeFrames = (int) (FADE_SECONDS * rate);
        filterFrames = (int) (FILTER_SECONDS * rate);
    }

    /** {@code sendClosed} says that no more input is to come. */
    void process(StereoBlock block, int frames, RoomSetting setting, boolean sendClosed) {
        boolean silent = isSilent();
        int glide = silent ? 0 : glideFrames;
        long now = input.end();
        takeOffer(now, silent);
        if (silent) {
            current.decay.reset();
        }
        preDelay.process(block, frames, setting.delayFrames());
        input.append(block, frames);
        if (exchange == null && sounding.size() == 1) {
            current.follow(setting, glide);
            current.process(block, frames, sendClosed);
        } else {
            convolveAll(block, frames, setting, glide, sendClosed);
        }
        filter(block, frames, setting.tone(), glide);
    }

    boolean isSilent() {
        return exchange == null && sounding.size() == 1 && preDelay.silentFrames() >= current.span() + filterFrames;
    }

    private void takeOffer(long now, boolean silent) {
        Exchange next = offered.get();
        if (exchange != null || next == null) {
            return;
        }
        // Set first, so that the other half never sees neither an offer nor an exchange.
        exchanging = true;
        if (!offered.compareAndSet(next, null)) {
            exchanging = false;
            return;
        }
        exchange = next;
        exchangeFrames = 0;
        crossfade.forget();
        if (next.carried().length == 0) {
            current.close(fadeFrames);
            next.next().open(now, silent ? 0 : fadeFrames);
            completeExchange(next);
        } else if (silent) {
            next.next().reset(now);
            completeExchange(next);
        } else if (next.resets() != resets.get()) {
            // It was primed with sound that a panic has ended since, so it catches up from there.
            next.next().reset(input.start());
        }
    }

    private void completeExchange(Exchange done) {
        for (Convolution old : done.carried()) {
            sounding.remove(old);
            old.finish();
        }
        current = done.next();
        sounding.add(current);
        exchange = null;
        exchanging = false;
    }

    private void convolveAll(StereoBlock block, int frames, RoomSetting setting, int glide, boolean sendClosed) {
        staying.clear(frames);
        leaving.clear(frames);
        for (int index = sounding.size() - 1; index >= 0; index--) {
            Convolution one = sounding.get(index);
            scratch.copy(block, frames);
            one.follow(setting, glide);
            one.process(scratch, frames, sendClosed);
            (isCarried(one) ? leaving : staying).add(scratch, frames);
            if (one.hasRungOut()) {
                sounding.remove(index);
                one.finish();
            }
        }
        Exchange under = exchange;
        // It catches up at twice the speed, so that no block costs much more than the fade will.
        if (under != null && under.next().catchUp(input, input.end() - frames, 2L * frames, scratch) == 0) {
            under.next().follow(setting, glide);
            under.next().process(block, frames, sendClosed);
            fade(block, frames);
            if (exchangeFrames >= compareFrames + fadeFrames) {
                completeExchange(under);
            }
        }
        block.copy(staying, frames);
        block.add(leaving, frames);
    }

    private boolean isCarried(Convolution one) {
        if (exchange != null) {
            for (Convolution carried : exchange.carried()) {
                if (carried == one) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Moves the sound that is leaving towards {@code arriving}. */
    private void fade(StereoBlock arriving, int frames) {
        crossfade.compare(leaving, arriving, Math.min(frames, compareFrames - exchangeFrames));
        double correlation = crossfade.correlation();
        for (int i = 0; i < frames; i++) {
            double progress = (double) (exchangeFrames + i - compareFrames) / fadeFrames;
            float out = Crossfade.gain(1 - progress, correlation);
            float in = Crossfade.gain(progress, correlation);
            leaving.left[i] = out * leaving.left[i] + in * arriving.left[i];
            leaving.right[i] = out * leaving.right[i] + in * arriving.right[i];
        }
        exchangeFrames += frames;
    }

    @SuppressWarnings("ReferenceEquality") // A cheap way to tell that nothing has moved.
    private void filter(StereoBlock block, int frames, WetTone wanted, int glide) {
        if (wanted != tone) {
            tone = wanted;
            lowCut.follow(wanted.hasLowCut(), wanted.lowCutHz(), glide);
            highCut.follow(wanted.hasHighCut(), wanted.highCutHz(), glide);
        }
        lowCut.process(block, frames);
        highCut.process(block, frames);
    }

    void reset() {
        if (exchange != null) {
            completeExchange(exchange);
        }
        for (int index = sounding.size() - 1; index >= 0; index--) {
            if (sounding.get(index) != current) {
                sounding.remove(index).finish();
            }
        }
        current.reset(input.end());
        input.span(input.end(), input.end());
        preDelay.reset();
        lowCut.reset();
        highCut.reset();
        resets.incrementAndGet();
    }

    int latency() {
        return current.latency();
    }

    double load() {
        double load = 0;
        for (int index = 0; index < sounding.size(); index++) {
            load += sounding.get(index).load();
        }
        return load;
    }

    int buildUpFrames() {
        return current.buildUpFrames;
    }

    Ring ring() {
        return current.ring;
    }

    /** Without the cut filters. */
    double powerGainAt(double hertz) {
        return current.powerGainAt(hertz);
    }
}
