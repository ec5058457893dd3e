package dev.markword.benchmarks.locks;

import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.infra.Blackhole;

/** A small thread-safe class, written once with {@code synchronized} and once with a {@link Lock}. */
abstract class Guarded {
    long value;

    abstract void increment();

    /** Increments {@code inner} with this object's lock held as well. */
    abstract void incrementInside(Guarded inner);

    abstract void work(int tokens);

    /** What a buffered stream does with one byte. */
    abstract void write(Buffer buffer, int b);

    static final class ByMonitor extends Guarded {
        @Override
        synchronized void increment() {
            value++;
        }

        @Override
        synchronized void incrementInside(Guarded inner) {
            inner.increment();
        }

        @Override
        synchronized void work(int tokens) {
            value++;
            Blackhole.consumeCPU(tokens);
        }

        @Override
        synchronized void write(Buffer buffer, int b) {
            buffer.put(b);
        }
    }

    static final class ByLock extends Guarded {
        private final Lock lock;

        ByLock(Lock lock) {
            this.lock = lock;
        }

        @Override
        void increment() {
            lock.lock();
            try {
                value++;
            } finally {
                lock.unlock();
            }
        }

        @Override
        void incrementInside(Guarded inner) {
            lock.lock();
            try {
                inner.increment();
            } finally {
                lock.unlock();
            }
        }

        @Override
        void work(int tokens) {
            lock.lock();
            try {
                value++;
                Blackhole.consumeCPU(tokens);
            } finally {
                lock.unlock();
            }
        }

        @Override
        void write(Buffer buffer, int b) {
            lock.lock();
            try {
                buffer.put(b);
            } finally {
                lock.unlock();
            }
        }
    }
}
