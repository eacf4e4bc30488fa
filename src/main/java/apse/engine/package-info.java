/** The four convolution engines and the partition planner. Knows nothing of files, threads or devices. */
@NullMarked
package apse.engine;

import org.jspecify.annotations.NullMarked;
