package dev.markword;

import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.HeavyBarrier;
import dev.markword.internal.safepoint.Latch;
import dev.markword.internal.safepoint.Step;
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

    private static final ArrayDeque<ThreadRecord> spares = new ArrayDeque<>(SPARES);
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
        return new Latched() {
            @Override
            protected void run() {
                found = byId.get(id);
            }
        }.call();
    }

    static @Nullable ThreadRecord find(Thread thread) {
        Headroom.require();
        return new Latched() {
            @Override
            protected void run() {
                found = byThread.get(thread);
            }
        }.call();
    }

    static List<ThreadRecord> bearing(long rosterMark) {
        List<ThreadRecord> bearers = new ArrayList<>();
        new Latched() {
            @Override
            protected void run() {
                for (ThreadRecord record : byId.values()) {
                    if ((record.rosterMarks & rosterMark) != 0) {
                        bearers.add(record);
                    }
                }
            }
        }.call();
        return bearers;
    }

    private static ThreadRecord register() {
        Headroom.require();
        boolean honestStackTrace = HeavyBarrier.hasHonestStackTrace(Thread.currentThread());
        return Objects.requireNonNull(
                new Latched() {
                    @Override
                    protected void run() {
                        ThreadRecord known = byThread.get(Thread.currentThread());
                        found = known != null ? known : add(honestStackTrace);
                    }
                }.call());
    }

    private static ThreadRecord add(boolean honestStackTrace) {
        if (byId.size() >= sweepAt) {
            sweep();
        }
        if (!byId.isEmpty() && collectionWatch == null) {
            startWatching();
        }
        ThreadRecord record = spares.isEmpty() ? new ThreadRecord() : spares.pop();
        Long id = ++lastId;
        try {
            byId.put(id, record);
            byThread.put(Thread.currentThread(), record);
        } catch (OutOfMemoryError e) {
            byId.remove(id);
            throw e;
        }
        record.assignToCurrentThread(id, honestStackTrace);
        return record;
    }

    /** No lock depends on the watch. If there is no stack, heap or thread for it, the next newcomer tries again. */
    private static void startWatching() {
        try {
            new Step() {
                @Override
                protected void run() {
                    Headroom.requireToLink();
                    sweepAfterNextCollection(Cleaner.create());
                }
            }.runPinned();
        } catch (VirtualMachineError | SecurityException e) {
            collectionWatch = null;
        }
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
            new Step() {
                @Override
                protected void run() {
                    boolean reusable = record.retire();
                    byId.remove(id);
                    byThread.remove(ended);
                    if (reusable && spares.size() < SPARES) {
                        spares.push(record);
                    }
                }
            }.runApart();
        } finally {
            record.release();
        }
    }

    private static void sweepAfterNextCollection(Cleaner watch) {
        watch.register(new Object(), new AfterCollection(watch));
        collectionWatch = watch;
    }

    /** As a lambda it would be linked under the latch. */
    private record AfterCollection(Cleaner watch) implements Runnable {
        @Override
        public void run() {
            new Latched() {
                @Override
                protected void run() {
                    collectionWatch = null;
                    sweep();
                    if (byId.size() > 1) {
                        sweepAfterNextCollection(watch);
                    }
                }
            }.call();
        }
    }

    /** A step under the registry's latch. */
    private abstract static class Latched extends Step {
        @Nullable
        ThreadRecord found;

        final @Nullable ThreadRecord call() {
            LATCH.acquire();
            try {
                runApart();
                return found;
            } finally {
                LATCH.release();
            }
        }
    }
}
