package apse.app.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a showdown comes to, in one sentence. */
public final class Verdict {
    /** A concert hall. The length nearest to it that was measured is the one judged. */
    private static final double USUAL_SECONDS = 3;

    private Verdict() {}

    /** Names the cheapest engine that adds no delay and keeps up, and sets the cheapest of all against it. */
    public static Optional<String> of(List<Showdown.Point> points) {
        return points.stream()
                .map(Showdown.Point::irSeconds)
                .min(Comparator.comparingDouble(seconds -> Math.abs(Math.log(seconds / USUAL_SECONDS))))
                .map(seconds -> judge(points.stream()
                        .filter(point -> point.irSeconds() == seconds)
                        .sorted(Comparator.comparingDouble(Showdown.Point::cpuPercent))
                        .toList()));
    }

    private static String judge(List<Showdown.Point> cheapestFirst) {
        Showdown.Point cheapest = cheapestFirst.get(0);
        String room = "a " + figure(cheapest.irSeconds()) + " s room";
        Showdown.Point winner = cheapestFirst.stream()
                .filter(point -> point.cpuPercent() < 100)
                .min(Comparator.comparingInt(Showdown.Point::latencyFrames))
                .orElse(null);
        if (winner == null) {
            return "No engine keeps up with " + room + " on this machine.";
        }
        String rival = winner.equals(cheapest)
                ? ""
                : " " + cheapest.engine().title() + " is cheaper, but " + delay(cheapest) + ".";
        return winner.engine().title() + " wins: it plays " + room + " " + delay(winner) + " for "
                + figure(winner.cpuPercent()) + " % of a core." + rival;
    }

    private static String delay(Showdown.Point point) {
        double millis = point.latencyMillis();
        return millis == 0
                ? "with no delay"
                : (millis < 1000 ? figure(millis) + " ms" : figure(millis / 1000) + " s") + " late";
    }

    private static String figure(double number) {
        return new BigDecimal(number, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
}
