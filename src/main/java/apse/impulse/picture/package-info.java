/** A response reduced to what is drawn of it. */
@NullMarked
package apse.impulse.picture;

import org.jspecify.annotations.NullMarked;
