/**
 * Keeps a book of who the lock said was inside, and turns what goes against it, or throws, or never returns, into an
 * outcome.
 */
@NullMarked
package dev.markword.contracts.watch;

import org.jspecify.annotations.NullMarked;
