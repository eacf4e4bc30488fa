/** Bytes to samples and back, one class per container. */
@NullMarked
package apse.audiofile;

import org.jspecify.annotations.NullMarked;
