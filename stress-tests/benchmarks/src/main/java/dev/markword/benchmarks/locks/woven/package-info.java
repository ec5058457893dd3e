/** Plain {@code synchronized} code, which runs with the agent and without. Of this package, it includes {@code Counter}. */
@NullMarked
package dev.markword.benchmarks.locks.woven;

import org.jspecify.annotations.NullMarked;
