package apse.impulse;

/**
 * How much is heard of the first two parts of a room's response, as gains from 0 to 1. The tail stays whole.
 *
 * @param direct the sound that came straight from the loudspeaker
 * @param early the reflections that can be told apart, before they merge into the tail
 */
public record PartLevels(double direct, double early) {
    public static final PartLevels WHOLE = new PartLevels(1, 1);

    public PartLevels {
        direct = Shape.within("direct sound's level", direct, 0, 1);
        early = Shape.within("early reflections' level", early, 0, 1);
    }
}
