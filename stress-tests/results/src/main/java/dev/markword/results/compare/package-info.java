/** What changed between two runs, and which of the changes fail a run. */
@NullMarked
package dev.markword.results.compare;

import org.jspecify.annotations.NullMarked;
