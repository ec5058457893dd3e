/** Finds a test's actors, and the files that its witnesses may name, for the report. */
@NullMarked
package dev.markword.runner.source;

import org.jspecify.annotations.NullMarked;
