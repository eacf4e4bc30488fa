/** Holds what is ringing: finds its partials, and plays them on for as long as it is asked to. */
@NullMarked
package apse.effect.freeze;

import org.jspecify.annotations.NullMarked;
