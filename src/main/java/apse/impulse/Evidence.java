package apse.impulse;

/**
 * One point for a layout, or with a negative weight, against it. A weight of 1 makes it about three times as likely.
 *
 * @param sentence says why, if this turns out to be the point that decides; empty for one not worth saying
 */
record Evidence(Layout layout, double weight, String sentence) {}
