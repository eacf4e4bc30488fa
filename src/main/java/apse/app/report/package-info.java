/** What Apse can say about itself and this computer when something is wrong. */
@NullMarked
package apse.app.report;

import org.jspecify.annotations.NullMarked;
