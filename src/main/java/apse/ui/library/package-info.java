/** The library at the left of the window, and the list of rooms to download. */
@NullMarked
package apse.ui.library;

import org.jspecify.annotations.NullMarked;
