package apse.device;

/** One direction of a sound card, or of a JACK client. */
public record Device(String name, int channels) {}
