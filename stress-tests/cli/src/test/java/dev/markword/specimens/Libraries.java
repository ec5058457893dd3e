package dev.markword.specimens;

import com.google.common.util.concurrent.Striped;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import org.springframework.integration.support.locks.DefaultLockRegistry;

/** Other people's locks, each behind the adapter that a user would write. */
final class Libraries {
    private static final int STRIPES = 16;

    private Libraries() {}

    static Function<String, Lock> striped() {
        return Striped.lock(STRIPES)::get;
    }

    static Function<String, Lock> lazyWeakStriped() {
        return Striped.lazyWeakLock(STRIPES)::get;
    }

    static ReadWriteLock lazyWeakReadWriteStripe() {
        return Striped.lazyWeakReadWriteLock(STRIPES).get("key");
    }

    static Semaphore lazyWeakSemaphoreStripe() {
        return Striped.lazyWeakSemaphore(STRIPES, 2).get("key");
    }

    static Function<String, Lock> defaultLockRegistry() {
        return new DefaultLockRegistry()::obtain;
    }
}
