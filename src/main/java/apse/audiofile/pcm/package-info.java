/** WAV, Wave64, AIFF and CAF, with uncompressed or ADPCM samples. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.pcm;

import org.jspecify.annotations.NullMarked;
