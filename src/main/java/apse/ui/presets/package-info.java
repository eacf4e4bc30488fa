/** The view for tidying presets and making set lists. */
@NullMarked
package apse.ui.presets;

import org.jspecify.annotations.NullMarked;
