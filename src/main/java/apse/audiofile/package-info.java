/**
 * Bytes to samples and back: opens any supported format, in a file or a zip, and writes WAV. The decoders are in the
 * sub-packages.
 */
@NullMarked
package apse.audiofile;

import org.jspecify.annotations.NullMarked;
