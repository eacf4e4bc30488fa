/**
 * Kernels on float arrays: FFT, spectrum multiply-add and FIR, each in a vector and a portable form. Also their
 * aligned memory, and decibels.
 */
@NullMarked
package apse.dsp;

import org.jspecify.annotations.NullMarked;
