package dev.markword.suite.contract;

import dev.markword.runner.api.Precondition;
import java.util.Optional;

/** What a test may require of the lock. The classes are public only so that the runner can make them. */
public final class Offers {
    private Offers() {}

    /** {@code tryLock()}. */
    public static final class TryLock implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.TRY_LOCK.whyMissing();
        }
    }

    /** {@code tryLock(time, unit)}. */
    public static final class TimedEntry implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.TIMED_ENTRY.whyMissing();
        }
    }

    /** {@code lockInterruptibly()}. */
    public static final class InterruptibleEntry implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.INTERRUPTIBLE_ENTRY.whyMissing();
        }
    }

    /** A second {@code lock()} by the owner. */
    public static final class Reentrancy implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.REENTRANCY.whyMissing();
        }
    }

    /** {@code newCondition()}, with {@code await()}, {@code signal()} and {@code signalAll()}. */
    public static final class Conditions implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.CONDITIONS.whyMissing();
        }
    }

    /** {@code awaitUninterruptibly()}. */
    public static final class UninterruptibleWait implements Precondition {
        @Override
        public Optional<String> unmet() {
            return Feature.UNINTERRUPTIBLE_WAIT.whyMissing();
        }
    }

    /** At least one of the three timed waits of a condition. */
    public static final class AnyTimedWait implements Precondition {
        @Override
        public Optional<String> unmet() {
            return TimedWait.offered().isEmpty() ? Feature.WAIT_NANOS.whyMissing() : Optional.empty();
        }
    }
}
