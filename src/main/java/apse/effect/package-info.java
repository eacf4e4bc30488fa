/**
 * The real-time chain: source, gains, engines and their hand-over, A/B, tone, shimmer, motion, duck, mix, limiter and
 * meters.
 */
@NullMarked
package apse.effect;

import org.jspecify.annotations.NullMarked;
