/** The window. It shows the state of a {@link apse.app.Workspace} and passes gestures on; it never loads or computes. */
@NullMarked
package apse.ui;

import org.jspecify.annotations.NullMarked;
