/** Carries out a plan on this hardware. */
@NullMarked
package dev.markword.runner.sampling;

import org.jspecify.annotations.NullMarked;
