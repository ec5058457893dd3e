/** One holder at a time, from every starting state and by every way of entry. */
@NullMarked
package dev.markword.suite.exclusion;

import org.jspecify.annotations.NullMarked;
