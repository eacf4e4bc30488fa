/** FLAC, after RFC 9639. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.flac;

import org.jspecify.annotations.NullMarked;
