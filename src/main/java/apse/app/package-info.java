/** The running program without a window. {@link apse.app.Session} plays; {@link apse.app.Workspace} also remembers. */
@NullMarked
package apse.app;

import org.jspecify.annotations.NullMarked;
