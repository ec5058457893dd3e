/** What a console shows of a finished run. */
@NullMarked
package dev.markword.results.console;

import org.jspecify.annotations.NullMarked;
