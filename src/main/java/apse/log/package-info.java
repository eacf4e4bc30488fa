/** What went wrong, kept on disk so that it can be looked into after the show. */
@NullMarked
package apse.log;

import org.jspecify.annotations.NullMarked;
