/** Measures the engines on this machine: one job in depth, or all four engines against the length of the response. */
@NullMarked
package apse.app.bench;

import org.jspecify.annotations.NullMarked;
