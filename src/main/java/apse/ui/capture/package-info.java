/** The Capture view. */
@NullMarked
package apse.ui.capture;

import org.jspecify.annotations.NullMarked;
