/** The JACK back end, which also serves PipeWire. */
@NullMarked
package apse.device.jack;

import org.jspecify.annotations.NullMarked;
