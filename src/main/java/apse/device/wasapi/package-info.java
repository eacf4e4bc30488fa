/** Sound through the Windows Audio Session API. */
@NullMarked
package apse.device.wasapi;

import org.jspecify.annotations.NullMarked;
