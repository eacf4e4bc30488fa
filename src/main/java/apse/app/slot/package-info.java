/** The two slots: from the patch that is wanted, by way of a background thread, to the voice that plays. */
@NullMarked
package apse.app.slot;

import org.jspecify.annotations.NullMarked;
