/** The full-screen view for a concert. */
@NullMarked
package apse.ui.stage;

import org.jspecify.annotations.NullMarked;
