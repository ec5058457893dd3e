package dev.markword.benchmarks.locks.woven;

/** The included class. */
public final class Counter {
    private long count;

    synchronized long add(long amount) {
        count += amount;
        return count;
    }

    long addInThreeBlocks(long amount) {
        synchronized (this) {
            count += amount;
        }
        synchronized (this) {
            count ^= amount;
        }
        synchronized (this) {
            return ++count;
        }
    }
}
