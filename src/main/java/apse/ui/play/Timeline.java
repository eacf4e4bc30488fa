package apse.ui.play;

import apse.impulse.Shape;

/**
 * Relates a moment of the response, as the handles count it, to the time in the drawing. That starts with the pre-delay,
 * and shows a reversed response from its end.
 *
 * @param seconds of the uncut response, as it is drawn
 */
record Timeline(double preDelay, double seconds, boolean reversed) {
    double drawnSeconds() {
        return preDelay + seconds;
    }

    double timeOf(double moment) {
        double within = Math.min(seconds, moment);
        return preDelay + (reversed ? seconds - within : within);
    }

    double momentAt(double time) {
        return reversed ? seconds - (time - preDelay) : time - preDelay;
    }

    /** The time at which the shaped response begins, its pre-delay included. */
    double originOf(Shape shape, double uncutSeconds) {
        double first = reversed ? shape.endIn(uncutSeconds) : shape.startIn(uncutSeconds);
        return first == (reversed ? 1 : 0) ? 0 : timeOf(first * uncutSeconds) - preDelay;
    }
}
