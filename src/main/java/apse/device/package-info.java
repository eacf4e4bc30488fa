/**
 * Sound cards and MIDI ports: the choice among Java Sound, JACK, PipeWire, ASIO and WASAPI, and a connection that
 * recovers.
 */
@NullMarked
package apse.device;

import org.jspecify.annotations.NullMarked;
