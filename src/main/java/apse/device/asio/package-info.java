/** Sound through an interface's own ASIO driver on Windows. */
@NullMarked
package apse.device.asio;

import org.jspecify.annotations.NullMarked;
