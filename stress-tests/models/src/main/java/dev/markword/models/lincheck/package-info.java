/**
 * Lincheck's model checker on the engine's real classes. {@link dev.markword.models.lincheck.Races} lists the races.
 */
@NullMarked
package dev.markword.models.lincheck;

import org.jspecify.annotations.NullMarked;
