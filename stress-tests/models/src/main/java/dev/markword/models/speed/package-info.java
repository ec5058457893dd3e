/** Measures the explorer's executions a second, beside those of Lincheck's model checker. */
@NullMarked
package dev.markword.models.speed;

import org.jspecify.annotations.NullMarked;
