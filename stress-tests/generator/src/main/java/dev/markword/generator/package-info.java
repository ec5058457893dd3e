/**
 * Writes the tests that differ only in a parameter. Each {@code *Family} class is a table and a template; it fills in a
 * {@link dev.markword.generator.TestSource} for each row.
 */
@NullMarked
package dev.markword.generator;

import org.jspecify.annotations.NullMarked;
