/** The library at the left of the window. */
@NullMarked
package apse.ui.library;

import org.jspecify.annotations.NullMarked;
