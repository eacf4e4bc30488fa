package apse.app.state;

/** One of the two rooms that a {@link Patch} may hold. Not to be confused with a {@link Side} of a comparison. */
public enum Room {
    FIRST,
    SECOND
}
