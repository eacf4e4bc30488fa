package apse.effect;

import apse.effect.freeze.Ring;
import apse.impulse.WetTone;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The wet sound of a voice that follows the knobs:
 *
 * <pre>
 * send -+- first room --+--------------+- blend -+- wet
 *       |      beside it or from it - second room  |
 *       +------------------ shimmer ---------------+
 * </pre>
 */
final class LiveReverberator implements Reverberator {
    /** Two rooms that nearly cancel are not made up for beyond 10 dB. */
    private static final double LEAST_CORRELATION = -0.9;

    private final VoiceControls controls;
    private final RoomReverberator first;
    private final @Nullable RoomReverberator second;
    private final Shimmer shimmer;
    private final DoubleUnaryOperator powerGain = this::powerGainAt;
    private final int glideFrames;

    // What goes into the second room, and what comes out of each.
    private final Ramp fromSend = new Ramp(0);
    private final Ramp fromFirst = new Ramp(0);
    private final Ramp firstGain = new Ramp(1);
    private final Ramp secondGain = new Ramp(0);

    private final StereoBlock other = new StereoBlock();
    private final StereoBlock scratch = new StereoBlock();
    private VoiceControls.@Nullable Setting followed;

    LiveReverberator(VoiceControls controls, RoomReverberator first, @Nullable RoomReverberator second, int rate) {
        this.controls = controls;
        this.first = first;
        this.second = second;
        shimmer = new Shimmer(rate);
        glideFrames = (int) (RoomReverberator.GLIDE_SECONDS * rate);
    }

    @Override
    public void process(StereoBlock block, int frames, boolean sendClosed) {
        VoiceControls.Setting setting = controls.get();
        boolean onlyRings = sendClosed && !shimmer.isFeeding();
        shimmer.addTo(block, frames);
        if (second == null) {
            first.process(block, frames, setting.first(), onlyRings);
        } else {
            follow(setting, first.isSilent() && second.isSilent() ? 0 : glideFrames);
            other.copy(block, frames);
            fromSend.scale(other, frames);
            first.process(block, frames, setting.first(), onlyRings);
            if (!fromFirst.isSilent()) {
                scratch.copy(block, frames);
                fromFirst.scale(scratch, frames);
                other.add(scratch, frames);
            }
            second.process(other, frames, setting.second(), onlyRings && fromFirst.isSilent());
            firstGain.scale(block, frames);
            secondGain.scale(other, frames);
            block.add(other, frames);
        }
        shimmer.listen(block, frames, setting.effects(), powerGain);
    }

    @SuppressWarnings("ReferenceEquality") // A cheap way to tell that nothing has moved.
    private void follow(VoiceControls.Setting setting, int glide) {
        if (setting == followed) {
            return;
        }
        followed = setting;
        boolean inSeries = setting.inSeries();
        double correlation = Math.max(
                LEAST_CORRELATION,
                inSeries
                        ? setting.pairing().seriesCorrelation()
                        : setting.pairing().correlation());
        fromSend.follow(inSeries ? 0 : 1, glide);
        fromFirst.follow(inSeries ? setting.pairing().seriesGain() : 0, glide);
        firstGain.follow(Crossfade.gain(1 - setting.blend(), correlation), glide);
        secondGain.follow(Crossfade.gain(setting.blend(), correlation), glide);
    }

    /** From the send to the wet sound, with the two rooms taken as unrelated. */
    private double powerGainAt(double hertz) {
        double ofFirst = first.powerGainAt(hertz);
        if (second == null) {
            return ofFirst;
        }
        double fed = square(fromSend.target()) + square(fromFirst.target()) * ofFirst;
        return square(firstGain.target()) * ofFirst + square(secondGain.target()) * fed * second.powerGainAt(hertz);
    }

    private static double square(double value) {
        return value * value;
    }

    @Override
    public void reset() {
        shimmer.reset();
        first.reset();
        if (second != null) {
            second.reset();
        }
    }

    @Override
    public int latency() {
        return first.latency();
    }

    @Override
    public double load() {
        return first.load() + (second == null ? 0 : second.load());
    }

    @Override
    public int buildUpFrames() {
        return controls.get().first().delayFrames() + first.buildUpFrames();
    }

    @Override
    public boolean hasRungOut(long framesSinceSend) {
        return framesSinceSend > 0 && !shimmer.isFeeding() && first.isSilent() && (second == null || second.isSilent());
    }

    @Override
    public VoiceControls controls() {
        return controls;
    }

    @Override
    public WetTone tone() {
        return controls.get().first().tone();
    }

    @Override
    public Ring ring() {
        return second != null && secondGain.target() > firstGain.target() ? second.ring() : first.ring();
    }

    @Override
    public void finish() {
        first.finished = true;
        if (second != null) {
            second.finished = true;
        }
    }
}
