package apse.app.slot;

import apse.app.state.Patch;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;

/** A patch with its file read and its impulse response made ready. */
public record Prepared(Patch patch, Recording recording, ImpulseResponse impulse) {}
