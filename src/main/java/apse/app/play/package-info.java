/** What the musician operates while playing: source and devices, controls, comparison and MIDI. */
@NullMarked
package apse.app.play;

import org.jspecify.annotations.NullMarked;
