/** The heavy barriers that stand in for the bias owner's fence. */
@NullMarked
package dev.markword.suite.barrier;

import org.jspecify.annotations.NullMarked;
