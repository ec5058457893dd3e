package dev.markword.suite.contract.readwrite;

import dev.markword.contracts.watch.Findings;

/** What the read-write tests forbid beyond {@link Findings}. */
final class Outcomes {
    static final String OVERLAP = "A reader and another thread's writer were both told that they were in. "
            + "ReadWriteLock's write lock is exclusive.";

    static final String BESIDE_A_READER = ", beside a reader";
    static final String READER_KEPT_OUT = "stuck in .*" + BESIDE_A_READER;
    static final String NOT_SHARED = "Only readers hold the lock and no writer waits for it, and this reader still does"
            + " not get in. ReadWriteLock's read lock may be held by several threads at once.";

    private Outcomes() {}
}
