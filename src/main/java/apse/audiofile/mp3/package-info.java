/** MP3: finds the frames and their true length, and has JLayer decode them. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.mp3;

import org.jspecify.annotations.NullMarked;
