package dev.markword;

import dev.markword.internal.safepoint.Latch;
import java.lang.ref.Cleaner;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records of all threads that use the engine. Nothing here calls a method that a {@code Thread} can override.
 *
 * <p>A library is not told when a thread ends, so the registry sweeps: whenever it has doubled, and, while it is
 * {@linkplain #LARGE large}, after garbage collections too, since a burst of threads may be the last to register.
 */
final class ThreadRegistry {
    private static final int SWEEP_SLACK = 16;
    private static final int SPARES = 1024;
    private static final int LARGE = 1024;

    /** Only a cache: some pools wipe their workers' thread locals, perhaps while a lock is held. */
    private static final ThreadLocal<ThreadRecord> CURRENT = ThreadLocal.withInitial(ThreadRegistry::register);

    /** Guards all below. A record's latch may be taken inside it, never the other way round. */
    private static final Latch LATCH = new Latch();

    private static final ArrayDeque<ThreadRecord> spares = new ArrayDeque<>();
    private static IdentityHashMap<Thread, ThreadRecord> byThread = new IdentityHashMap<>();
    private static Map<Long, ThreadRecord> byId = new HashMap<>();
    private static long lastId;
    private static int sweepAt = SWEEP_SLACK;

    /** Its daemon thread ends once this is null again and has been collected. */
    private static @Nullable Cleaner collectionWatch;

    private ThreadRegistry() {}

    static ThreadRecord current() {
        return CURRENT.get();
    }

    /** Returns null if the thread has ended and holds no bias any more. */
    static @Nullable ThreadRecord find(long id) {
        LATCH.acquire();
        try {
            return byId.get(id);
        } finally {
            LATCH.release();
        }
    }

    static @Nullable ThreadRecord find(Thread thread) {
        LATCH.acquire();
        try {
            return byThread.get(thread);
        } finally {
            LATCH.release();
        }
    }

    static List<ThreadRecord> snapshot() {
        LATCH.acquire();
        try {
            return List.copyOf(byId.values());
        } finally {
            LATCH.release();
        }
    }

    private static ThreadRecord register() {
        LATCH.acquire();
        try {
            ThreadRecord known = byThread.get(Thread.currentThread());
            return known != null ? known : add();
        } finally {
            LATCH.release();
        }
    }

    private static ThreadRecord add() {
        if (byId.size() >= sweepAt) {
            sweep();
        }
        if (byId.size() >= LARGE && collectionWatch == null) {
            sweepAfterNextCollection(Cleaner.create());
        }
        ThreadRecord record = spares.isEmpty() ? new ThreadRecord() : spares.pop();
        record.assignToCurrentThread(++lastId);
        byId.put(lastId, record);
        byThread.put(Thread.currentThread(), record);
        return record;
    }

    private static void sweep() {
        int before = byId.size();
        byThread.entrySet().removeIf(entry -> !entry.getKey().isAlive() && tryRetire(entry.getValue()));
        if (byId.size() < before / 2) { // hash tables never shrink by themselves
            byThread = new IdentityHashMap<>(byThread);
            byId = new HashMap<>(byId);
        }
        sweepAt = 2 * byId.size() + SWEEP_SLACK;
    }

    /** A record that a revoker has stopped waits for the next sweep. */
    private static boolean tryRetire(ThreadRecord record) {
        if (!record.tryAcquire()) {
            return false;
        }
        try {
            long id = record.id();
            if (record.retire() && spares.size() < SPARES) {
                spares.push(record);
            }
            byId.remove(id);
            return true;
        } finally {
            record.release();
        }
    }

    private static void sweepAfterNextCollection(Cleaner watch) {
        watch.register(new Object(), () -> afterCollection(watch));
        collectionWatch = watch;
    }

    private static void afterCollection(Cleaner watch) {
        LATCH.acquire();
        try {
            collectionWatch = null;
            sweep();
            if (byId.size() >= LARGE) {
                sweepAfterNextCollection(watch);
            }
        } finally {
            LATCH.release();
        }
    }
}
