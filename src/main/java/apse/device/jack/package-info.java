/** The JACK back end. Under {@code pw-jack} it hands over to the PipeWire back end. */
@NullMarked
package apse.device.jack;

import org.jspecify.annotations.NullMarked;
