/**
 * The contract of a lock that lets in a fixed number of threads, such as a {@link java.util.concurrent.Semaphore}. The
 * tests take all permits but two or three before they begin, so their cost does not grow with the number. Each thread
 * holds one permit at a time, and gives it back itself.
 */
@NullMarked
package dev.markword.suite.contract.permits;

import org.jspecify.annotations.NullMarked;
