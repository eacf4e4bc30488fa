package apse.effect;

import apse.impulse.WetTone;
import apse.impulse.tail.Tail;

/**
 * Where the knobs that act on a {@link LiveRoom} stand.
 *
 * @param delayFrames the pre-delay, less what direct monitoring takes off it
 * @param roomSeconds the room's own decay time; 0 while that is not known, and if the response is no room
 */
public record RoomSetting(WetTone tone, int delayFrames, Tail tail, double roomSeconds) {}
