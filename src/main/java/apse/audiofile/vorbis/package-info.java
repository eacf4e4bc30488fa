/** Ogg files: Vorbis, after the Vorbis I specification, and Opus. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.vorbis;

import org.jspecify.annotations.NullMarked;
