/** Stress tests as JUnit Jupiter dynamic tests. Start at {@link dev.markword.junit.StressTests}. */
@NullMarked
package dev.markword.junit;

import org.jspecify.annotations.NullMarked;
