/** Races that the families miss, each written for a fault that the engine had or that {@code make mutants} plants. */
@NullMarked
package dev.markword.suite.regression;

import org.jspecify.annotations.NullMarked;
