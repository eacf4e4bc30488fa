/** What JACK and PipeWire have in common: programs that are linked port to port, and run in the server's cycle. */
@NullMarked
package apse.device.graph;

import org.jspecify.annotations.NullMarked;
