/**
 * The contract of {@link java.util.concurrent.locks.ReadWriteLock}. A lock may prefer readers or writers, so no test
 * expects a reader to pass a waiting writer, or to wait behind one.
 */
@NullMarked
package dev.markword.suite.contract.readwrite;

import org.jspecify.annotations.NullMarked;
