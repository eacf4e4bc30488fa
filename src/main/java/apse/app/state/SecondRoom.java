package apse.app.state;

import apse.audiofile.AudioLocation;
import apse.impulse.Recipe;

/**
 * A patch's second response, and how it is mixed with the first.
 *
 * @param inSeries whether the first room feeds it, and not the dry sound
 * @param blend from 0, the first room alone, to 1
 */
public record SecondRoom(AudioLocation impulse, Recipe recipe, boolean inSeries, double blend) {
    public SecondRoom {
        if (!(blend >= 0 && blend <= 1)) {
            throw new IllegalArgumentException("No such blend: " + blend);
        }
    }

    SecondRoom withResponse(AudioLocation location, Recipe next) {
        return new SecondRoom(location, next, inSeries, blend);
    }

    SecondRoom withMix(boolean series, double share) {
        return new SecondRoom(impulse, recipe, series, share);
    }
}
