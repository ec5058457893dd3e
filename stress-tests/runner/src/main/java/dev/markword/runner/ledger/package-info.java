/** What each test has shown so far, and the status that follows from it. */
@NullMarked
package dev.markword.runner.ledger;

import org.jspecify.annotations.NullMarked;
