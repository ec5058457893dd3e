/** Revocation, bulk operations, hashing, inflation and deflation, each racing with an owner. */
@NullMarked
package dev.markword.suite.transitions;

import org.jspecify.annotations.NullMarked;
