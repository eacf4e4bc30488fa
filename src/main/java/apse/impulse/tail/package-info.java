/** Measures how a room dies away in each band, and gives it another decay or a tail without hiss. */
@NullMarked
package apse.impulse.tail;

import org.jspecify.annotations.NullMarked;
