package apse.app.slot;

import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Partition;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What an engine makes of a prepared impulse response. Times are in seconds.
 *
 * @param latency the engine's own, plus any delay that aligns it with the other slot
 * @param played how much of the response is heard; less than {@code whole} when an engine cannot keep up
 * @param limitedBy the engine that cannot keep up, which may be the other slot's
 * @param lostToMonitoring nearly all of the response lies in the start that direct monitoring leaves out
 * @param costs for every engine, what it would take to play the whole response
 * @param startedNanos when the voice was handed over, by {@link System#nanoTime()}
 */
public record Playing(
        EngineSpec engine,
        int rate,
        double latency,
        double played,
        double whole,
        Engine limitedBy,
        boolean lostToMonitoring,
        List<Partition> partitions,
        Map<Engine, Cost> costs,
        long startedNanos) {

    /** The latency in seconds, and the share of one core as calibrated on this machine. */
    public record Cost(double latency, double load) {}

    public boolean isCut() {
        return played < whole;
    }

    /** The same from this moment on, behind a pre-delay of so many seconds. */
    Playing started(long nanos, double preDelay) {
        return new Playing(
                engine,
                rate,
                latency,
                preDelay + played,
                preDelay + whole,
                limitedBy,
                lostToMonitoring,
                partitions,
                costs,
                nanos);
    }

    /** Says so if only a part is heard. */
    public Optional<String> warning() {
        if (lostToMonitoring) {
            return Optional.of(
                    "Direct monitoring leaves out the start of the response, and this one has little else. Turn it off to hear it.");
        }
        return isCut()
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "%s cannot keep up with all %.1f s on this machine: it plays the first %.2f s, faded.",
                        limitedBy.title(),
                        whole,
                        played))
                : Optional.empty();
    }
}
