package org.example.woven;

import dev.markword.LockState;
import dev.markword.weaver.Monitors;

/** Blocks that follow each other. A wait inflates, and an exit deflates: so a monitor shows that there was no exit. */
@SuppressWarnings("WaitNotInLoop")
public final class Blocks {
    private Blocks() {}

    public static LockState adjacent(Object first, Object second) throws InterruptedException {
        synchronized (first) {
            first.wait(1);
        }
        synchronized (second) {
            return stateOf(first);
        }
    }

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
