/**
 * Decides which executions to try, and knows nothing of what they run. Not API. A {@link
 * dev.markword.explorer.search.Strategy} makes the decisions of one execution, and a {@link
 * dev.markword.explorer.search.Schedule} keeps them.
 */
@NullMarked
package dev.markword.explorer.search;

import org.jspecify.annotations.NullMarked;
