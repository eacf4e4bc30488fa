/**
 * Sound that ends in a file, a response or a figure: rendering, recording, capture, Grab and the round-trip
 * measurement.
 */
@NullMarked
package apse.app.record;

import org.jspecify.annotations.NullMarked;
