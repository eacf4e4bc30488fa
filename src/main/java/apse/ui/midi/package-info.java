/** MIDI ports and bindings, and the computer's keys as a keyboard. */
@NullMarked
package apse.ui.midi;

import org.jspecify.annotations.NullMarked;
