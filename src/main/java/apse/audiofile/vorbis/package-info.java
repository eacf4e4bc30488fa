/** Ogg Vorbis, after the Vorbis I specification. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.vorbis;

import org.jspecify.annotations.NullMarked;
