/** Sound that ends in a file or a figure: rendering, recording, capture and the round-trip measurement. */
@NullMarked
package apse.app.record;

import org.jspecify.annotations.NullMarked;
