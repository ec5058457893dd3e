package dev.markword.suite.sample;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import dev.markword.contracts.subject.DefaultLocks;
import java.util.concurrent.locks.Lock;

/** Puts the engine under the lock contract when no other lock is named. */
public final class EngineLocks implements DefaultLocks {
    /** Each lock has a class of its own: a shared one would stop biasing after its fortieth revocation. */
    @Override
    public Lock get() {
        return new MarkWordLock(LockClass.builder("contract").build());
    }
}
