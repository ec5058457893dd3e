/** The {@code markword} command. It parses options and prints; the work is done in the other modules. */
@NullMarked
package dev.markword.cli;

import org.jspecify.annotations.NullMarked;
