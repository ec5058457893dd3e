/** Finds a test's actors in its source file, for the report's side-by-side view. */
@NullMarked
package dev.markword.runner.source;

import org.jspecify.annotations.NullMarked;
