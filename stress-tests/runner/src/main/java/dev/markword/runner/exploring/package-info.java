/** Gives the explorer its forks and its time. It runs one thread at a time, so each CPU gets a fork. */
@NullMarked
package dev.markword.runner.exploring;

import org.jspecify.annotations.NullMarked;
