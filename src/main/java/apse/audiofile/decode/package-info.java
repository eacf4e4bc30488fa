/** What all containers share: a source of bytes and the decoder contract. Internal to {@code apse.audiofile}. */
@NullMarked
package apse.audiofile.decode;

import org.jspecify.annotations.NullMarked;
