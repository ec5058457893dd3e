package dev.markword.suite.sample;

import dev.markword.MarkWordLock;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Locks that are biased to a thread that is no actor. They are made in batches, or set-up would swamp sampling. */
final class ForeignBiases {
    static final ForeignBiases OF_IDLE_THREAD =
            new ForeignBiases(Executors.newSingleThreadExecutor(ForeignBiases::daemon));
    static final ForeignBiases OF_ENDED_THREAD = new ForeignBiases(ForeignBiases::runToItsEnd);

    private static final int BATCH = 512;

    private final Executor owner;
    private final Queue<MarkWordLock> ready = new ArrayDeque<>();

    private ForeignBiases(Executor owner) {
        this.owner = owner;
    }

    synchronized MarkWordLock take() {
        if (ready.isEmpty()) {
            ready.addAll(CompletableFuture.supplyAsync(ForeignBiases::biasBatch, owner)
                    .join());
        }
        return ready.remove();
    }

    private static List<MarkWordLock> biasBatch() {
        List<MarkWordLock> batch = Stream.generate(() -> Start.BIASABLE.newLock(Tuning.NONE))
                .limit(BATCH)
                .toList();
        batch.forEach(lock -> lock.run(() -> {}));
        return batch;
    }

    private static void runToItsEnd(Runnable task) {
        Thread thread = daemon(task);
        thread.start();
        Blocking.run(thread::join);
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "suite-bias-owner");
        thread.setDaemon(true);
        return thread;
    }
}
