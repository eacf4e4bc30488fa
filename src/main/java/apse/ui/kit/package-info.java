/** The controls and small helpers that all views are built from. */
@NullMarked
package apse.ui.kit;

import org.jspecify.annotations.NullMarked;
