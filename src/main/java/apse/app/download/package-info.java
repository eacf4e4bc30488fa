/** Fetches Open AIR's spaces: the only code that uses the network. Its calls block until their thread is interrupted. */
@NullMarked
package apse.app.download;

import org.jspecify.annotations.NullMarked;
