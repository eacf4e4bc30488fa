/** The values that describe a sound and a set-up, and the means to share them between threads. */
@NullMarked
package apse.app.state;

import org.jspecify.annotations.NullMarked;
