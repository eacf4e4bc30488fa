package apse.impulse;

import apse.impulse.tail.RoomFacts;
import apse.impulse.tail.Tail;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a player has reshaped an impulse response. A value outside its range is moved to the nearer end of it.
 *
 * @param start where the kept part begins, from 0 to 1 of the response after the lead-in trim, before any reversal
 * @param end where it ends, likewise
 * @param attack the share of the kept part that fades in, as heard, from 0 to 1
 * @param decay extra exponential decay, from 0 to 1, where 1 is 60 dB more by the end; it is reversed with the response
 * @param size the stretch in time, from 0.5 to 2; resonances move with it, as in a larger or smaller room
 * @param preDelayMs silence in front, from 0 to 500
 * @param lowCutHz from 20, which is off, to 2000
 * @param highCutHz from 1000 to 20000, which is off
 * @param width the gain on the difference between the response's sides, from 0 to 2
 * @param tail the decay time, and what becomes of a noise floor
 * @param flatten how much of the colour is taken out, from 0 to 1
 * @param tempo a pre-delay as a note value, which takes the place of {@code preDelayMs}
 * @param parts the levels of the direct sound and the early reflections
 * @param cut the kept part as times; what it and {@code start} and {@code end} both keep is heard
 */
public record Shape(
        double start,
        double end,
        double attack,
        double decay,
        double size,
        boolean reversed,
        double preDelayMs,
        double lowCutHz,
        double highCutHz,
        double width,
        Tail tail,
        double flatten,
        Tempo tempo,
        PartLevels parts,
        Cut cut) {
    static final double LOW_CUT_OFF = 20;
    static final double HIGH_CUT_OFF = 20_000;

    /** A start that lies past the end, as after a much shorter Decay, moves to this share of it. */
    private static final double OVERTAKEN_START = 0.9;

    /** Changes nothing at all. */
    public static final Shape NEUTRAL = new Shape(0, 1, 0, 0, 1, false, 0, LOW_CUT_OFF, HIGH_CUT_OFF, 1);

    public Shape {
        start = within("start", start, 0, 1);
        end = within("end", end, 0, 1);
        attack = within("attack", attack, 0, 1);
        decay = within("decay", decay, 0, 1);
        size = within("size", size, 0.5, 2);
        preDelayMs = within("pre-delay", preDelayMs, 0, 500);
        lowCutHz = within("low cut", lowCutHz, LOW_CUT_OFF, 2000);
        highCutHz = within("high cut", highCutHz, 1000, HIGH_CUT_OFF);
        width = within("width", width, 0, 2);
        flatten = within("flatten", flatten, 0, 1);
    }

    /** With all parts whole, and no cut by time. */
    public Shape(
            double start,
            double end,
            double attack,
            double decay,
            double size,
            boolean reversed,
            double preDelayMs,
            double lowCutHz,
            double highCutHz,
            double width,
            Tail tail,
            double flatten,
            Tempo tempo) {
        this(
                start,
                end,
                attack,
                decay,
                size,
                reversed,
                preDelayMs,
                lowCutHz,
                highCutHz,
                width,
                tail,
                flatten,
                tempo,
                PartLevels.WHOLE,
                Cut.NONE);
    }

    /** With the room's own tail and colour, and no tempo. */
    public Shape(
            double start,
            double end,
            double attack,
            double decay,
            double size,
            boolean reversed,
            double preDelayMs,
            double lowCutHz,
            double highCutHz,
            double width) {
        this(
                start,
                end,
                attack,
                decay,
                size,
                reversed,
                preDelayMs,
                lowCutHz,
                highCutHz,
                width,
                Tail.AS_RECORDED,
                0,
                Tempo.FREE);
    }

    /** The pre-delay that is heard. */
    public double delayMs() {
        return tempo.note() == Tempo.Note.OFF ? preDelayMs : tempo.noteMs();
    }

    Shape withoutTone() {
        return new Shape(
                start,
                end,
                attack,
                decay,
                size,
                reversed,
                0,
                LOW_CUT_OFF,
                HIGH_CUT_OFF,
                1,
                tail,
                flatten,
                Tempo.FREE,
                parts,
                cut);
    }

    /** Whether hiss is replaced whatever Clean tail says, because the other controls would make it louder. */
    public boolean needsCleanTail() {
        return tail.changesDecay() || flatten > 0;
    }

    /** The share of a response of so many seconds at which the kept part begins. */
    public double startIn(double seconds) {
        double share = cut.startMs() / 1000 / seconds;
        double last = endIn(seconds);
        return Math.max(start, share < last ? share : OVERTAKEN_START * last);
    }

    /** The share at which it ends. */
    public double endIn(double seconds) {
        return cut.endMs() == Cut.LATEST_MS ? end : Math.min(end, cut.endMs() / 1000 / seconds);
    }

    /** Why controls that are turned here can do nothing to such a response, in words for the user. */
    public List<String> whyInactive(RoomFacts room) {
        return Stream.of(
                        room.whyResting().filter(why -> tail.changesDecay()),
                        room.whyPartsRest().filter(why -> !parts.equals(PartLevels.WHOLE)))
                .flatMap(Optional::stream)
                .toList();
    }

    public Shape withTail(Tail next) {
        return new Shape(
                start,
                end,
                attack,
                decay,
                size,
                reversed,
                preDelayMs,
                lowCutHz,
                highCutHz,
                width,
                next,
                flatten,
                tempo,
                parts,
                cut);
    }

    /** Without the cut, the envelope and the pre-delay. */
    Shape uncut() {
        return new Shape(
                0, 1, 0, 0, size, reversed, 0, lowCutHz, highCutHz, width, tail, flatten, Tempo.FREE, parts, Cut.NONE);
    }

    static double within(String name, double value, double least, double most) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("The " + name + " is not a number");
        }
        return Math.max(least, Math.min(most, value));
    }
}
