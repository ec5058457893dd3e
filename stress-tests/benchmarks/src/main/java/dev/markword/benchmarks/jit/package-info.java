/**
 * What HotSpot does to {@code synchronized}, each optimization with its flag on and off. These
 * benchmarks do not use the engine.
 */
@NullMarked
package dev.markword.benchmarks.jit;

import org.jspecify.annotations.NullMarked;
