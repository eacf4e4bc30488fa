/** PipeWire, through its own library, which every desktop that runs it has. */
@NullMarked
package apse.device.pipewire;

import org.jspecify.annotations.NullMarked;
