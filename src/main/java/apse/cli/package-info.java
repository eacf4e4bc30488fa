/** The command line, and {@code main}. */
@NullMarked
package apse.cli;

import org.jspecify.annotations.NullMarked;
