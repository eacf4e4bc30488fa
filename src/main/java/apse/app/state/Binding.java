package apse.app.state;

/** A MIDI controller that moves a control. Channels count from 0. */
public record Binding(int channel, int controller, Control control) {}
