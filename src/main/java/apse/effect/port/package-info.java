/** What plugs into the chain from outside: sources, probes that capture, and a tap on the output. */
@NullMarked
package apse.effect.port;

import org.jspecify.annotations.NullMarked;
