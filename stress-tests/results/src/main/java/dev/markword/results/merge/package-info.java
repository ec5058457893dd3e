/** Joins the shards of one run, once it is sure that they are one run. */
@NullMarked
package dev.markword.results.merge;

import org.jspecify.annotations.NullMarked;
