package apse.impulse.tail;

import java.util.Optional;

/**
 * What the decay controls have to work with.
 *
 * @param ownSeconds the room's own T30, or 0 if the response is no room
 * @param hasFloor whether the decay sinks into steady noise that Clean tail can take away
 */
public record RoomFacts(Kind kind, double ownSeconds, boolean hasFloor) {
    public enum Kind {
        ROOM,
        TOO_SHORT,
        UNEVEN,
        STEADY
    }

    /** Why Decay, Bass, Treble and Clean tail do nothing, if so, in words for the user. */
    public Optional<String> whyResting() {
        String rest = "Decay, Bass and Treble rest: ";
        String instead = " Shorten and Size still work.";
        return switch (kind) {
            case ROOM -> Optional.empty();
            case TOO_SHORT -> Optional.of(rest + "this response is too short to have a tail." + instead);
            case UNEVEN ->
                Optional.of(rest + "this response comes in echoes or bursts, not as a room's tail." + instead);
            case STEADY -> Optional.of(rest + "this response does not die away as a room does." + instead);
        };
    }
}
