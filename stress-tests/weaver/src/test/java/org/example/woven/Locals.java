package org.example.woven;

import dev.markword.LockState;
import dev.markword.weaver.Monitors;
import java.util.ArrayList;
import java.util.List;

/** Objects that stay in their method, others that only seem to, and blocks that follow each other. */
public final class Locals {
    public static final List<Object> LEAKED = new ArrayList<>();

    private Locals() {}

    public static class Counter {
        private final Object inner = new Object();
        int count;

        public synchronized Counter add(int amount) {
            count += amount;
            return this;
        }

        public int get() {
            synchronized (inner) {
                return count;
            }
        }

        synchronized void viaHelper() {
            helper();
        }

        void helper() {}

        Object self() {
            return this;
        }

        Runnable capture() {
            return () -> count++;
        }
    }

    public static class LeaksInOverride extends Counter {
        @Override
        void helper() {
            LEAKED.add(this);
        }
    }

    public static class LeaksInConstructor extends Counter {
        LeaksInConstructor() {
            LEAKED.add(this);
        }
    }

    public static class Finalized extends Counter {
        @Override
        @SuppressWarnings({"deprecation", "removal", "Finalize"})
        protected void finalize() {
            count = 0;
        }
    }

    public static class Signalling {
        private final Object lock = new Object();

        public boolean signal() {
            synchronized (lock) {
                lock.notifyAll();
                return Thread.holdsLock(lock);
            }
        }
    }

    public static int confined() {
        Counter counter = new Counter();
        synchronized (counter) {
            counter.count++;
        }
        counter.viaHelper();
        return counter.add(2).add(3).get();
    }

    public static Counter lockedThenReturned() {
        Counter counter = new Counter();
        counter.add(1);
        return counter;
    }

    public static Counter usedThenReturned() {
        Counter counter = new Counter();
        counter.helper();
        return counter;
    }

    public interface Registry {
        private void register() {
            LEAKED.add(this);
        }

        static void inPrivateMethod() {
            Registry registry = new Registered();
            registry.register();
            ((Counter) registry).add(1);
        }
    }

    public static class Registered extends Counter implements Registry {
        public void register() {}
    }

    public static void stored() {
        LEAKED.add(new Counter().add(1));
    }

    public static void returnedAsObject() {
        Counter counter = new Counter();
        counter.add(1);
        LEAKED.add(counter.self());
    }

    public static void captured() {
        Counter counter = new Counter();
        counter.add(1);
        LEAKED.add(counter.capture());
    }

    public static void mergedWithAnother() {
        Counter counter = LEAKED.contains("absent") ? null : new Counter();
        counter.add(1);
        LEAKED.add(counter);
    }

    public static void inOverride() {
        new LeaksInOverride().viaHelper();
    }

    public static void inConstructor() {
        new LeaksInConstructor().add(1);
    }

    public static void toFinalizer() {
        new Finalized().add(1);
    }

    public static void notified() {
        Counter counter = new Counter();
        synchronized (counter) {
            counter.notifyAll();
        }
    }

    /** A wait inflates, and an exit deflates. So the second block finds a monitor only if there was no exit. */
    @SuppressWarnings("WaitNotInLoop")
    public static LockState adjacent(Object first, Object second) throws InterruptedException {
        synchronized (first) {
            first.wait(1);
        }
        synchronized (second) {
            return stateOf(first);
        }
    }

    @SuppressWarnings("WaitNotInLoop")
    public static LockState apart(Object object, Runnable between) throws InterruptedException {
        synchronized (object) {
            object.wait(1);
        }
        between.run();
        synchronized (object) {
            return stateOf(object);
        }
    }

    private static LockState stateOf(Object object) {
        return Monitors.lockOf(object).orElseThrow().markWord().state();
    }
}
