/** The containers of uncompressed samples. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.pcm;

import org.jspecify.annotations.NullMarked;
