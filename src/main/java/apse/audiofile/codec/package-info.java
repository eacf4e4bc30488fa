/** The compressed formats: FLAC, Ogg Vorbis and MP3. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.codec;

import org.jspecify.annotations.NullMarked;
