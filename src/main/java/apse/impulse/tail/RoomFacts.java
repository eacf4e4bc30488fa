package apse.impulse.tail;

import java.util.Optional;

/**
 * What the room controls have to work with.
 *
 * @param ownSeconds the room's own mid-band T30, or 0 if the response is no room
 * @param hasFloor whether the decay sinks into steady noise that Clean tail can take away
 * @param directSeconds where the direct sound ends, or 0 if the response is all direct sound, as a cabinet is
 * @param earlySeconds where the early reflections end, or 0 likewise
 */
public record RoomFacts(Kind kind, double ownSeconds, boolean hasFloor, double directSeconds, double earlySeconds) {
    public enum Kind {
        ROOM,
        TOO_SHORT,
        UNEVEN,
        STEADY
    }

    /** With no direct sound to tell apart. */
    public RoomFacts(Kind kind, double ownSeconds, boolean hasFloor) {
        this(kind, ownSeconds, hasFloor, 0, 0);
    }

    /** Whether the room's own tail is replaced: by another decay, or by its own without the hiss. */
    public boolean givesWayTo(Tail tail) {
        return kind == Kind.ROOM && (tail.changesDecay() || hasFloor);
    }

    /** Whether Direct and Early have anything to act on. */
    public boolean hasParts() {
        return directSeconds > 0;
    }

    /** Whether this is a space that the dry sound plays in, and not a cabinet, a filter or a texture. */
    public boolean isSpace() {
        return kind == Kind.ROOM && hasParts();
    }

    /** Why Decay, Bass, Treble and Clean tail are inactive, if they are, in words for the user. */
    public Optional<String> whyResting() {
        String rest = "Decay, Bass decay and Treble decay rest: ";
        String instead = " Shorten and Size still work.";
        return switch (kind) {
            case ROOM -> Optional.empty();
            case TOO_SHORT -> Optional.of(rest + "this response is too short to have a tail." + instead);
            case UNEVEN ->
                Optional.of(rest + "this response comes in echoes or bursts, not as a room's tail." + instead);
            case STEADY -> Optional.of(rest + "this response does not die away as a room does." + instead);
        };
    }

    /** The same for Direct and Early. */
    public Optional<String> whyPartsRest() {
        return hasParts()
                ? Optional.empty()
                : Optional.of(
                        "First arrival and Early rest: this response is all direct sound, as a cabinet or a filter is.");
    }
}
