/** The PipeWire back end, and the steering of Java Sound's lines on a PipeWire desktop, both through libpipewire. */
@NullMarked
package apse.device.pipewire;

import org.jspecify.annotations.NullMarked;
