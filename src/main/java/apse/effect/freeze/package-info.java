/** Spectral freeze: finds the partials of what is ringing, and plays them on by additive synthesis. */
@NullMarked
package apse.effect.freeze;

import org.jspecify.annotations.NullMarked;
