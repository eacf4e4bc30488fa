/** The engines for TarsosDSP. Only programs that use this package need that library. */
@NullMarked
package apse.engine.tarsos;

import org.jspecify.annotations.NullMarked;
