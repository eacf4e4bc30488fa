/** Calls to the COM objects of 64-bit Windows, for ASIO and WASAPI. */
@NullMarked
package apse.device.com;

import org.jspecify.annotations.NullMarked;
