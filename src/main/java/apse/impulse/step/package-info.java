/** The steps that prepare an impulse response. None changes its input; one with nothing to do returns it. */
@NullMarked
package apse.impulse.step;

import org.jspecify.annotations.NullMarked;
