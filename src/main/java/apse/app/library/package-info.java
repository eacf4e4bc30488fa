/**
 * Finds the impulse responses in files, folders and zips, measures them, and lists them by space. The calls that read
 * files block, so they belong on a background thread.
 */
@NullMarked
package apse.app.library;

import org.jspecify.annotations.NullMarked;
