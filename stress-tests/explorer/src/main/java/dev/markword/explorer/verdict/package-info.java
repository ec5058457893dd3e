/** What an execution shows, as one value that goes unchanged from the scheduler to the result. Not API. */
@NullMarked
package dev.markword.explorer.verdict;

import org.jspecify.annotations.NullMarked;
