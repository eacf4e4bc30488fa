/**
 * The window. It shows the state of a {@link apse.app.Workspace} and passes gestures on. The JavaFX thread neither
 * reads files nor works on samples: a view that needs that, for a picture, a photo or a search, has a worker do it.
 */
@NullMarked
package apse.ui;

import org.jspecify.annotations.NullMarked;
