/** The Play view: the impulse response, what is known of it, and the controls that shape it. */
@NullMarked
package apse.ui.play;

import org.jspecify.annotations.NullMarked;
