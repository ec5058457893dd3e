package dev.markword.probe;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** One bulk rebias of a class whose eight owners wait outside the engine, in a JVM of its own. */
public final class IdleOwners {
    private IdleOwners() {}

    public static void main(String[] args) throws InterruptedException {
        LockClass type = LockClass.builder("idle").bulkRebiasThreshold(1).build();
        CountDownLatch biased = new CountDownLatch(8);
        for (int i = 0; i < 8; i++) {
            Thread owner = new Thread(() -> {
                new MarkWordLock(type).run(() -> {});
                biased.countDown();
                while (true) {
                    LockSupport.park();
                }
            });
            owner.setDaemon(true);
            owner.start();
        }
        biased.await();
        MarkWordLock lock = new MarkWordLock(type);
        lock.run(() -> {});
        lock.identityHash();
    }
}
