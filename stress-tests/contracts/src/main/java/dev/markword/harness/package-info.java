/**
 * What the engine's suite and the lock contracts both need around their actors: a common start, delays, random
 * variants, and a way out of a lost wake-up.
 *
 * <p>Each class serves two kinds of run. Sampling has to provoke the processor into a rare interleaving, so it spins,
 * sleeps and repeats. The explorer chooses the interleaving itself and sees a deadlock at once, so there the delays
 * vanish, the loops are short, and nothing depends on a clock or on a thread that outlives the sample.
 */
@NullMarked
package dev.markword.harness;

import org.jspecify.annotations.NullMarked;
