/** What the back ends have in common. Only the other device packages use it. */
@NullMarked
package apse.device.stream;

import org.jspecify.annotations.NullMarked;
