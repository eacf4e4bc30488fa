/** The arithmetic of measuring: test signals to play, and what their recordings tell. Touches no device. */
@NullMarked
package apse.impulse.capture;

import org.jspecify.annotations.NullMarked;
