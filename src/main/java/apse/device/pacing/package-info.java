/**
 * Holds the round trip between two polled lines, and chooses the automatic buffer size for all back ends but ASIO.
 * Knows no thread and no real clock, so tests step it by hand.
 */
@NullMarked
package apse.device.pacing;

import org.jspecify.annotations.NullMarked;
