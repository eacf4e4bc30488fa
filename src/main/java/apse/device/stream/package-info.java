/**
 * What the back ends have in common: the driver contract, the supervisor, and native calls. The rest of Apse also uses
 * its thread helpers, its real-time checks, its choice of a device by name and its exception.
 */
@NullMarked
package apse.device.stream;

import org.jspecify.annotations.NullMarked;
