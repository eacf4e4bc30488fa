/** Presets, set lists and settings on disk: versioned JSON, read with tolerance and written atomically. */
@NullMarked
package apse.app.store;

import org.jspecify.annotations.NullMarked;
