/**
 * The one record of a run, and its form on disk, {@code results.json}. Every other output derives from it. Text that
 * is not known is empty, and a number that is not known is 0.
 */
@NullMarked
package dev.markword.results;

import org.jspecify.annotations.NullMarked;
