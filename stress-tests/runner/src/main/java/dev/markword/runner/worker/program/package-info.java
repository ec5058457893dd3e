/** A {@code main} or a JUnit test as a fork sees it: how it is found, and how it is run once. */
@NullMarked
package dev.markword.runner.worker.program;

import org.jspecify.annotations.NullMarked;
