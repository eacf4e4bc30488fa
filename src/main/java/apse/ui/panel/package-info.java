/** The parts around the centre of the window: top bar, preset bar, knobs, meters, status line and settings. */
@NullMarked
package apse.ui.panel;

import org.jspecify.annotations.NullMarked;
