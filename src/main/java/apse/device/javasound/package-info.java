/** The Java Sound back end: devices, formats, line sizes and the audio thread. */
@NullMarked
package apse.device.javasound;

import org.jspecify.annotations.NullMarked;
