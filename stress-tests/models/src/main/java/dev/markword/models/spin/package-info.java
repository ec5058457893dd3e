/** Runs the Promela models, which are resources of this package, through Spin. */
@NullMarked
package dev.markword.models.spin;

import org.jspecify.annotations.NullMarked;
