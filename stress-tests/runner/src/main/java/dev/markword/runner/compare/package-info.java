/** What changed between two runs, and which of the changes fail a run. */
@NullMarked
package dev.markword.runner.compare;

import org.jspecify.annotations.NullMarked;
