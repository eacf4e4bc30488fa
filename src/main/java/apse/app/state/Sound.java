package apse.app.state;

/** Everything that decides what comes out for a given input: what a preset stores and {@code render} needs. */
public record Sound(Patch patch, Mix mix) {}
