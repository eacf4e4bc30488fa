/** Finds the impulse responses in files, folders and zips. Its calls block, so they belong on a background thread. */
@NullMarked
package apse.app.library;

import org.jspecify.annotations.NullMarked;
