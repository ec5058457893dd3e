package dev.markword;

import dev.markword.internal.safepoint.HeavyBarrier;
import dev.markword.internal.safepoint.Latch;
import java.lang.ref.Cleaner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The records of all threads that use the engine. It tells threads apart by identity, never by an overridable method.
 *
 * <p>A library is not told when a thread ends, so the registry sweeps: whenever it has doubled, and after each garbage
 * collection, since an ended thread keeps its context class loader and no other may ever register. The second takes a
 * daemon thread, which exists only while two or more threads are registered.
 */
final class ThreadRegistry {
    private static final int SWEEP_SLACK = 16;
    private static final int SPARES = 1024;

    /** Only a cache: some pools wipe their workers' thread locals, perhaps while a lock is held. */
    private static final ThreadLocal<ThreadRecord> CURRENT = ThreadLocal.withInitial(ThreadRegistry::register);

    /** Guards all below. A record's latch may be taken inside it, never the other way round. */
    private static final Latch LATCH = new Latch();

    private static final ArrayDeque<ThreadRecord> spares = new ArrayDeque<>();
    private static IdentityHashMap<Thread, ThreadRecord> byThread = new IdentityHashMap<>();
    private static Map<Long, ThreadRecord> byId = new HashMap<>();
    private static long lastId;
    private static int largestSize;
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

    static List<ThreadRecord> bearing(long rosterMark) {
        List<ThreadRecord> bearers = new ArrayList<>();
        LATCH.acquire();
        try {
            for (ThreadRecord record : byId.values()) {
                if ((record.rosterMarks & rosterMark) != 0) {
                    bearers.add(record);
                }
            }
            return bearers;
        } finally {
            LATCH.release();
        }
    }

    private static ThreadRecord register() {
        boolean honestStackTrace = HeavyBarrier.hasHonestStackTrace(Thread.currentThread());
        LATCH.acquire();
        try {
            ThreadRecord known = byThread.get(Thread.currentThread());
            return known != null ? known : add(honestStackTrace);
        } finally {
            LATCH.release();
        }
    }

    private static ThreadRecord add(boolean honestStackTrace) {
        if (byId.size() >= sweepAt) {
            sweep();
        }
        if (!byId.isEmpty() && collectionWatch == null) {
            sweepAfterNextCollection(Cleaner.create());
        }
        ThreadRecord record = spares.isEmpty() ? new ThreadRecord() : spares.pop();
        record.assignToCurrentThread(++lastId, honestStackTrace);
        byId.put(lastId, record);
        byThread.put(Thread.currentThread(), record);
        return record;
    }

    private static void sweep() {
        largestSize = Math.max(largestSize, byId.size());
        for (Thread thread : List.copyOf(byThread.keySet())) {
            if (!thread.isAlive()) {
                tryRetire(thread, Objects.requireNonNull(byThread.get(thread)));
            }
        }
        if (byId.size() < largestSize / 4) { // hash tables never shrink by themselves
            byThread = new IdentityHashMap<>(byThread);
            byId = new HashMap<>(byId);
            largestSize = 0;
        }
        sweepAt = 2 * byId.size() + SWEEP_SLACK;
    }

    /** A record that a revoker has stopped waits for the next sweep. It becomes a spare last, so never twice. */
    private static void tryRetire(Thread ended, ThreadRecord record) {
        Long id = record.id();
        if (!record.tryAcquire()) {
            return;
        }
        try {
            boolean reusable = record.retire();
            byId.remove(id);
            byThread.remove(ended);
            if (reusable && spares.size() < SPARES) {
                spares.push(record);
            }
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
            if (byId.size() > 1) {
                sweepAfterNextCollection(watch);
            }
        } finally {
            LATCH.release();
        }
    }
}
