/** Measurements of impulse responses: onset, loudness, decay time and what the channels have in common. */
@NullMarked
package apse.impulse.analysis;

import org.jspecify.annotations.NullMarked;
