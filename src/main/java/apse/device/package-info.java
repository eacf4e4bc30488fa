/** Java Sound, JACK and MIDI behind small interfaces, with pacing, drift correction and recovery. */
@NullMarked
package apse.device;

import org.jspecify.annotations.NullMarked;
