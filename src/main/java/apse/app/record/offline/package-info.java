/**
 * Convolution for files. A render knows its input beforehand and is over within a second or two, so what counts is not
 * latency but the work in all, Java's compiling included.
 */
@NullMarked
package apse.app.record.offline;

import org.jspecify.annotations.NullMarked;
