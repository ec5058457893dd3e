/** Starts JVMs under test, talks to them, and sees that none is left behind. */
@NullMarked
package dev.markword.runner.fork;

import org.jspecify.annotations.NullMarked;
