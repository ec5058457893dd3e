/** What the tests are made of: a lock in a known state, a way to start together, and an account of what happened. */
@NullMarked
package dev.markword.suite.sample;

import org.jspecify.annotations.NullMarked;
