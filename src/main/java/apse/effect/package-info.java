/** The real-time chain: source, gains, engines and their hand-over, A/B, mix, limiter and meters. */
@NullMarked
package apse.effect;

import org.jspecify.annotations.NullMarked;
