/**
 * What all containers share: a source of bytes and the decoder contract. Outside {@code apse.audiofile}, only the set
 * lists' import uses it, to read zips.
 */
@NullMarked
package apse.audiofile.decode;

import org.jspecify.annotations.NullMarked;
