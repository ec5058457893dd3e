/** The kinds of program that can be explored. Not API. A new kind is one implementation of {@link
 * dev.markword.explorer.program.Program}. */
@NullMarked
package dev.markword.explorer.program;

import org.jspecify.annotations.NullMarked;
