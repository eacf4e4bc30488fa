/** The Compare and Showdown views. */
@NullMarked
package apse.ui.compare;

import org.jspecify.annotations.NullMarked;
