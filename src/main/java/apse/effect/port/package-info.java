/** What plugs into the chain from outside: sources, probes that capture, and taps on its signals. */
@NullMarked
package apse.effect.port;

import org.jspecify.annotations.NullMarked;
