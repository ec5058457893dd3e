/** What a run prints: its progress as it goes, then outcome tables and the verdict. */
@NullMarked
package dev.markword.runner.console;

import org.jspecify.annotations.NullMarked;
