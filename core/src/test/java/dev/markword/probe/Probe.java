package dev.markword.probe;

import dev.markword.LockEvent;
import dev.markword.MarkWordLock;
import dev.markword.internal.safepoint.HeavyBarrier;
import java.util.concurrent.locks.LockSupport;

/** Revokes the bias of a sleeping thread and inflates the lock, in a JVM of its own. */
public final class Probe {
    private Probe() {}

    public static void main(String[] args) throws InterruptedException {
        MarkWordLock lock = new MarkWordLock();
        Thread owner = new Thread(() -> lock.run(() -> {
            while (true) {
                LockSupport.park();
            }
        }));
        owner.setDaemon(true);
        owner.start();
        while (owner.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }
        lock.identityHash();
        System.out.print(lock.lockClass().statistics().count(LockEvent.HEAVY_BARRIER) + " barrier");
        if (Boolean.getBoolean("ask")) {
            System.out.print(", membarrier: " + HeavyBarrier.MEMBARRIER.isAvailable());
        }
    }
}
