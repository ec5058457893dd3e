/** The engine against the JDK's locks. A fork runs one contender, so contenders share no profile and no cache line. */
@NullMarked
package dev.markword.benchmarks.locks;

import org.jspecify.annotations.NullMarked;
