/** Impulse responses: a {@link Recording} as read, a {@link Recipe}, and the {@link ImpulseResponse} they make. */
@NullMarked
package apse.impulse;

import org.jspecify.annotations.NullMarked;
